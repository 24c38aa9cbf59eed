import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateInteger, validateString } from "#core/errors/validate";
import { env } from "#core/io/env";
import { URL } from "#core/web/url/url";
import { wrongArgument } from "./errors";

const MIB = 1024 * 1024;

const VARIABLES = {
  accessKeyId: "ACCESS_KEY_ID",
  secretAccessKey: "SECRET_ACCESS_KEY",
  sessionToken: "SESSION_TOKEN",
  region: "REGION",
  endpoint: "ENDPOINT",
  bucket: "BUCKET",
};
const HEADER_TEXTS = ["type", "contentDisposition", "contentEncoding"] as const;
const CHOICES = {
  acl: `private public-read public-read-write aws-exec-read authenticated-read bucket-owner-read
    bucket-owner-full-control log-delivery-write`.split(/\s+/),
  storageClass: `STANDARD STANDARD_IA INTELLIGENT_TIERING EXPRESS_ONEZONE ONEZONE_IA GLACIER GLACIER_IR
    REDUCED_REDUNDANCY OUTPOSTS DEEP_ARCHIVE SNOW`.split(/\s+/),
};

type TextName = keyof typeof VARIABLES | keyof typeof CHOICES | (typeof HEADER_TEXTS)[number];
const TEXTS = [...Object.keys(VARIABLES), ...Object.keys(CHOICES), ...HEADER_TEXTS] as TextName[];

/** The environment's, then the client's, the file's and the call's options, each over those before. */
export type Settings = Partial<Record<TextName, string>> & {
  virtualHostedStyle?: boolean;
  requestPayer?: boolean;
  partSize: number;
  queueSize: number;
  retry: number;
};

export function fromEnvironment(): Settings {
  const found = Object.entries(VARIABLES).map(([name, suffix]) => [name, env[`S3_${suffix}`] || env[`AWS_${suffix}`]]);
  return { ...Object.fromEntries(found.filter(([, value]) => value)), partSize: 5 * MIB, queueSize: 5, retry: 3 };
}

export function parseEndpoint(endpoint: string): URL | null {
  const url = URL.parse(endpoint.includes("://") ? endpoint : `https://${endpoint}`);
  return url?.protocol === "http:" || url?.protocol === "https:" ? url : null;
}

function checkText(name: TextName, value: unknown): string {
  validateString(value, name);
  if (/[\r\n]/.test(value)) throw wrongArgument(`${name} must not contain newline characters (CR/LF)`);
  if (name === "endpoint" && parseEndpoint(value) === null)
    throw wrongArgument("endpoint must be an HTTP or HTTPS URL");
  if ((name === "acl" || name === "storageClass") && !CHOICES[name].includes(value)) {
    throw wrongArgument(`${name} must be one of "${CHOICES[name].join('", "')}"`);
  }
  return value;
}

export function withOptions(base: Settings, given: unknown): Settings {
  if (given === undefined || given === null) return base;
  if (typeof given !== "object") throw invalidArgType("options", "object", given);
  const options = given as Record<string, unknown>;
  const settings = { ...base };
  for (const name of TEXTS) {
    const value = options[name] ?? "";
    if (value !== "") settings[name] = checkText(name, value);
  }
  for (const name of ["virtualHostedStyle", "requestPayer"] as const) {
    if (options[name] !== undefined) settings[name] = Boolean(options[name]);
  }
  const partSize = options.partSize ?? base.partSize;
  const queueSize = options.queueSize ?? base.queueSize;
  const retry = options.retry ?? base.retry;
  validateInteger(partSize, "partSize", 5 * MIB, 5120 * MIB);
  validateInteger(queueSize, "queueSize");
  if (queueSize < 1) throw outOfRange("queueSize", ">= 1", queueSize);
  validateInteger(retry, "retry", 0, 255);
  return { ...settings, partSize, queueSize: Math.min(queueSize, 255), retry };
}

export function regionOf({ region, endpoint }: Settings): string {
  if (region !== undefined || endpoint === undefined) return region ?? "us-east-1";
  const host = parseEndpoint(endpoint)?.hostname ?? "";
  return host.endsWith(".amazonaws.com")
    ? (/(?:^|\.)s3[.-](?:dualstack\.)?([a-z]+(?:-[a-z]+)+-\d+)\.amazonaws\.com$/.exec(host)?.[1] ?? "us-east-1")
    : "auto";
}

/** What the console shows, which is never a secret. */
export function summarize(kind: string, label: string | undefined, settings: Settings): object {
  const { endpoint, acl, partSize, queueSize, retry } = settings;
  const secrets = (["accessKeyId", "secretAccessKey", "sessionToken"] as const).filter(name => settings[name]);
  return {
    name: label === undefined ? kind : `${kind} ("${label}")`,
    fields: {
      endpoint: (endpoint && parseEndpoint(endpoint)?.host) ?? "https://s3.<region>.amazonaws.com",
      region: regionOf(settings),
      ...Object.fromEntries(secrets.map(name => [name, "[REDACTED]"])),
      ...(acl && { acl }),
      partSize,
      queueSize,
      retry,
    },
  };
}
