import { cluster } from "./cluster";
import { clusterRole } from "./role";

if (!clusterRole.isWorker) import.meta.load("./in-primary");

export default cluster;
