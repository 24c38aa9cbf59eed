interface PerformanceHost {
  idleMillis(): number;
  processors(): number;
  bunVersion: string;
}

export const host = import.meta.host as PerformanceHost;
