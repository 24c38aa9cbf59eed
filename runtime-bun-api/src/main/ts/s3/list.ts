import { invalidArgType } from "#core/errors/index";
import { children, type Fields, textOf, type XmlNode } from "./host";
import { Resource } from "./resource";
import type { Settings } from "./settings";

const QUERY_NAMES = {
  prefix: "prefix",
  continuationToken: "continuation-token",
  delimiter: "delimiter",
  maxKeys: "max-keys",
  startAfter: "start-after",
  encodingType: "encoding-type",
  fetchOwner: "fetch-owner",
};

const NUMBERS = ["KeyCount", "MaxKeys", "Size"];

/** The elements that are there, named and typed as JavaScript has them. */
function fields(node: XmlNode, names: string): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const name of names.split(" ")) {
    const text = textOf(node, name);
    if (text === undefined || (text === "" && name === "Prefix")) continue;
    const key = name === "ID" ? "id" : name[0].toLowerCase() + name.slice(1);
    result[key] = NUMBERS.includes(name) ? Number(text) : name.startsWith("Is") ? text === "true" : text;
  }
  return result;
}

function describeObject(node: XmlNode): object {
  const [owner] = children(node, "Owner");
  const [restore] = children(node, "RestoreStatus");
  return {
    ...fields(node, "Key ETag ChecksumAlgorithm ChecksumType LastModified Size StorageClass"),
    ...(owner && { owner: fields(owner, "ID DisplayName") }),
    ...(restore && { restoreStatus: fields(restore, "IsRestoreInProgress RestoreExpiryDate") }),
  };
}

export async function list(settings: Settings, input: unknown): Promise<object> {
  if (input !== undefined && typeof input !== "object") throw invalidArgType("input", "object", input);
  const query: Fields = { "list-type": 2 };
  for (const [option, name] of Object.entries(QUERY_NAMES)) {
    const value = (input as Fields | null | undefined)?.[option];
    if (value !== "") query[name] = value;
  }
  const result = await new Resource(settings).sendForXml("GET", { query }, "ListBucketResult");
  const contents = children(result, "Contents").map(describeObject);
  const commonPrefixes = children(result, "CommonPrefixes").map(node => fields(node, "Prefix"));
  return {
    ...fields(result, "Name Prefix Delimiter StartAfter EncodingType ContinuationToken NextContinuationToken"),
    ...fields(result, "IsTruncated KeyCount MaxKeys"),
    ...(contents.length > 0 && { contents }),
    ...(commonPrefixes.length > 0 && { commonPrefixes }),
  };
}
