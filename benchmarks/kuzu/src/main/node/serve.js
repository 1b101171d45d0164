// Runs Kuzu for KuzuDriver: a line of JSON in for each statement, and one out. Queries are timed here, so the pipe costs
// nothing. Arguments: the database, the bytes of its buffer pool, and the time-out in milliseconds or 0.
const readline = require("node:readline");
const kuzu = require("kuzu");

const [path, poolBytes, timeoutMillis] = process.argv.slice(2);
const MAX_DATABASE_BYTES = 2 ** 37;
const database = new kuzu.Database(path, Number(poolBytes), true, false, MAX_DATABASE_BYTES);
const connection = new kuzu.Connection(database);
connection.initSync();
if (Number(timeoutMillis) > 0) {
  connection.setQueryTimeout(Number(timeoutMillis));
}
const statements = new Map();

function execute(text, parameters) {
  if (!parameters) {
    return connection.querySync(text);
  }
  if (!statements.has(text)) {
    statements.set(text, connection.prepareSync(text));
  }
  return connection.executeSync(statements.get(text), parameters);
}

function answer({ text, parameters }) {
  try {
    const start = process.hrtime.bigint();
    const result = execute(text, parameters);
    const rows = result.getAllSync();
    const nanos = process.hrtime.bigint() - start;
    result.close();
    return { rows, nanos };
  } catch (error) {
    return { error: String(error) };
  }
}

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    console.log(JSON.stringify(answer(JSON.parse(line)), (_, value) => (typeof value === "bigint" ? Number(value) : value)));
  })
  .on("close", () => {
    connection.closeSync();
    database.closeSync();
    process.exit(0);
  });
