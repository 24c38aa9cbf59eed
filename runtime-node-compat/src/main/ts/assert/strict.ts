import assert from "./index";

export default assert.strict;
