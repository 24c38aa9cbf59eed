import { semver } from "bun";
import { fails, show } from "./_support/report.mjs";

const versions = [
  "0.0.2",
  "0.2.5",
  "0.3.0",
  "1.0.0-rc.1",
  "1.0.0",
  "1.2.3",
  "1.2.9",
  "1.10.0",
  "2.0.0-beta.2",
  "2.0.0",
];
const ranges = [
  "^1.2.3",
  "^0.2.1",
  "^0.0.2",
  "~1.2.0",
  "~1",
  "1.x",
  "1.2.*",
  "*",
  ">1.2.3 <=2.0.0",
  "0.3.0 - 1.2",
  "<0.1 || >=2",
  "=1.0.0",
  ">=2.0.0-beta.1",
];
for (const range of ranges)
  show(
    range,
    versions.filter(version => semver.satisfies(version, range)),
  );
show("prefix and build", semver.satisfies("v1.2.3", "1.2.3"), semver.satisfies("1.2.3+build.5", "1.2.3"));
show("not a version", semver.satisfies("banana", "^1.0.0"));
show("a malformed range does not crash", typeof semver.satisfies("0.0.2", "^0.0.2rc1"));

show("order", semver.order("1.2.3", "1.10.0"), semver.order("1.0.0+a", "1.0.0+b"), semver.order("2.0.0", "2.0.0-rc.1"));
show("sorted", ["1.0.0", "1.0.0-rc.10", "1.0.0-rc.2", "1.0.0-alpha", "1.0.0-alpha.1", "0.9.9"].sort(semver.order));
fails("order of nonsense", () => semver.order("banana", "1.0.0"));
