import { codedError } from "#core/errors/index";

export const useAfterClose = () => codedError(Error, "ERR_USE_AFTER_CLOSE", "readline was closed");
export const invalidCursor = () =>
  codedError(TypeError, "ERR_INVALID_CURSOR_POS", "Cannot set cursor row without setting its column");
