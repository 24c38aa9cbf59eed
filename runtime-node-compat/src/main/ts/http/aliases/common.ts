import { HTTPParser, METHODS } from "../parser";
import { CHUNKED, CONTINUE, hasInvalidCharacter, isToken } from "../syntax";

export default {
  HTTPParser,
  methods: METHODS,
  CRLF: "\r\n",
  chunkExpression: CHUNKED,
  continueExpression: CONTINUE,
  _checkIsHttpToken: isToken,
  _checkInvalidHeaderChar: hasInvalidCharacter,
};
