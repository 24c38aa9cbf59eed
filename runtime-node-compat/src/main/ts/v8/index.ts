import { defineLazy } from "#core/builtin/index";
import { codedError, notImplemented } from "#core/errors/index";
import { validateString } from "#core/errors/validate";

interface Usage {
  size: number;
  used: number;
}

const host = import.meta.host as { heap(): Usage; heapLimit(): number; generation(old: boolean): Usage };

/** The figures are those of the JVM's heap. What has no counterpart there is 0. */
export function getHeapStatistics() {
  const { size, used } = host.heap();
  const limit = host.heapLimit();
  return {
    total_heap_size: size,
    total_heap_size_executable: 0,
    total_physical_size: size,
    total_available_size: limit - used,
    used_heap_size: used,
    heap_size_limit: limit,
    malloced_memory: 0,
    peak_malloced_memory: 0,
    does_zap_garbage: 0,
    number_of_native_contexts: 1,
    number_of_detached_contexts: 0,
    total_global_handles_size: 0,
    used_global_handles_size: 0,
    external_memory: 0,
    total_allocated_bytes: 0,
  };
}

function getHeapSpaceStatistics() {
  return ["new_space", "old_space"].map(name => {
    const { size, used } = host.generation(name === "old_space");
    return {
      space_name: name,
      space_size: size,
      space_used_size: used,
      space_available_size: size - used,
      physical_space_size: size,
    };
  });
}

function notBuildingSnapshot(): never {
  throw codedError(
    Error,
    "ERR_NOT_BUILDING_SNAPSHOT",
    "Operation cannot be invoked when not building startup snapshot",
  );
}

const v8: Record<string, unknown> = {
  getHeapStatistics,
  getHeapSpaceStatistics,
  /** The flags are V8's, so none has an effect. */
  setFlagsFromString: (flags: unknown) => validateString(flags, "flags"),
  startupSnapshot: {
    isBuildingSnapshot: () => false,
    addSerializeCallback: notBuildingSnapshot,
    addDeserializeCallback: notBuildingSnapshot,
    setDeserializeMainFunction: notBuildingSnapshot,
  },
};

for (const name of ["getHeapSnapshot", "writeHeapSnapshot", "getHeapCodeStatistics", "takeCoverage", "stopCoverage"]) {
  v8[name] = () => {
    throw notImplemented(`v8.${name}`);
  };
}

const writing = () => import.meta.load<typeof import("./serializer")>("./serializer");
const reading = () => import.meta.load<typeof import("./deserializer")>("./deserializer");

defineLazy(v8, "serialize", () => writing().serialize);
defineLazy(v8, "deserialize", () => reading().deserialize);
defineLazy(v8, "DefaultSerializer", () => writing().Serializer);
defineLazy(v8, "DefaultDeserializer", () => reading().Deserializer);

export default v8;
