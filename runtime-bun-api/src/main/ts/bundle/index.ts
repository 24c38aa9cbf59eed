import { host } from "#core/module/host";

export default { feature: (name: string): boolean => host.hasFeature(name) };
