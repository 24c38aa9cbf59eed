// What this runtime says it is. Packages choose their code paths by these.
import { host } from "./host";

export const versions = host.versions();
export const version = `v${versions.node}`;
export const revision = `bunj.${versions.bunj}`;
export const release = { name: "node" };
export const config = Object.freeze({
  target_defaults: {},
  variables: { host_arch: "x64", target_arch: "x64", v8_enable_i18n_support: 1, asan: 0 },
});

export const features = {
  inspector: false,
  debug: false,
  uv: true,
  ipv6: true,
  tls: true,
  tls_alpn: true,
  tls_sni: true,
  tls_ocsp: false,
  cached_builtins: true,
  require_module: true,
  typescript: "transform",
  /** False if JavaScript runs in the engine's interpreter alone. */
  jit: host.hasCompiler(),
};

/** bunj does not read NODE_OPTIONS. */
export const allowedNodeEnvironmentFlags = new Set<string>();
