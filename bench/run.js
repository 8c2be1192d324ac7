// npm run bench [-- PART…]. Compare figures only within one run.
import { cpus } from "node:os";
import { closed } from "./closed-files.js";
import { commands } from "./commands.js";
import { extremes } from "./extremes.js";
import { growth } from "./growth.js";
import { schemas } from "./schemas.js";
import { fairness, records, shapes } from "./servers.js";

const PARTS = {
  records,
  schemas,
  shapes,
  fairness,
  closed,
  extremes,
  commands,
  growth,
  library: () => import("./library.js"),
  query: () => import("./query.js"),
};

// With this set, every Node process first spends tens of ms on certificates, which would draw each ratio towards 1.
delete process.env.NODE_EXTRA_CA_CERTS;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names) await PARTS[name]();
