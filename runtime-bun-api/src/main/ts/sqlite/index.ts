import { constants } from "./constants";
import { Database } from "./database";
import { SQLiteError } from "./errors";
import { Statement } from "./statement";

export default { __esModule: true, Database, Statement, SQLiteError, constants, default: Database };
