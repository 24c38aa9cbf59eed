import { setting } from "#core/builtin/index";
import { VERSIONS } from "#core/net/tls/versions";
import { constants } from "#node/crypto/constants";

const versionByFlag = (bound: string, minors: number[]) =>
  VERSIONS[minors.find(minor => setting(`tls-${bound}-v1-${minor}`)) ?? -1];

/** What programs may replace on the module. The module is this very object, so that their changes count. */
export const defaults = {
  CLIENT_RENEG_LIMIT: 3,
  CLIENT_RENEG_WINDOW: 600,
  DEFAULT_CIPHERS: constants.defaultCipherList,
  DEFAULT_ECDH_CURVE: "auto",
  DEFAULT_MIN_VERSION: versionByFlag("min", [0, 1, 2, 3]) ?? "TLSv1.2",
  DEFAULT_MAX_VERSION: versionByFlag("max", [3, 2]) ?? "TLSv1.3",
};
