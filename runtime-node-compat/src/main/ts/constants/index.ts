import { constants as crypto } from "#node/crypto/constants";
import { constants as files } from "#node/fs/constants";
import { constants as system } from "#node/os/constants";

export default Object.freeze({
  ...system.dlopen,
  ...system.errno,
  ...system.priority,
  ...system.signals,
  ...files,
  ...crypto,
});
