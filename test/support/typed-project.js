// A project with a schema and types, and files for it whose values begin as its suggestions do.
import { seeded } from "./random.js";

const SERVICE = {
  type: "object",
  required: ["name"],
  properties: {
    name: { type: "string", examples: ["web12"] },
    listen: { "x-duper-identifier": "Port" },
    memory: {},
    address: { type: "string", default: "db:5432" },
    at: { "x-duper-type": "PlainTime" },
    day: { type: "string", format: "date", examples: ["2024-05-16"] },
    replicas: { type: "integer", default: 128 },
    timeout: { type: "number", examples: [2.55] },
    debug: { type: "boolean" },
    env: { enum: ["dev", "staging"] },
    limits: {
      type: "object",
      required: ["cpu", "disk"],
      properties: { cpu: { type: "integer" }, disk: { type: "string" } },
    },
  },
};

export const PROJECT = {
  "duper.config.duper": `{
  schemas: {"*.duper": "schema.json"},
  types: {Port: {type: "integer", minimum: 1, maximum: 65535}, Uuid: {type: "string"}},
}`,
  "schema.json": JSON.stringify({ ...SERVICE, items: SERVICE, type: ["object", "array"] }),
};

/** Two projects that indent otherwise than the editors do. */
export const INDENTED = {
  "wide/duper.config.duper": "{format: {indent: 4}}",
  "tabs/duper.config.duper": '{format: {indent: "tab"}}',
};

/** The first of each is what the first record has, and so what is suggested in the others. */
const VALUES = {
  name: ['"web12"', '"web1"', '"web2"', '"web 1"'],
  listen: ["Port(8080)", "Port(80)", "Port(808)", "Port(1)", "Port(10)"],
  memory: ["Mb(512)", "Mb(64)", "Mb(5)", "Mb(52)", "5"],
  address: ['"db:5432"', '"db:6000"', '"db:543"', '"db:54"', '"10.0.0.1"'],
  at: ["'09:30:15'", "'09:45'", "'09:30'", "'09:15'"],
  day: ["'2024-05-16'", "'2024-05-06'", '"2024-05-11"'],
  replicas: ["128", "12", "1", "18"],
  timeout: ["2.55", "2.5", "25", "2"],
  debug: ["true", "false"],
  env: ['"dev"', '"staging"'],
  limits: ['{cpu: 16, disk: "10G"}', '{cpu: 1, disk: "1"}'],
};

/** Records, each a list of `[key, value]` as they are written. */
export function recordsToType(seed, count) {
  const random = seeded(seed);
  const keys = Object.keys(VALUES);
  const record = (choose) => keys.map((key) => [key, choose(VALUES[key])]);
  return [record(([first]) => first), ...Array.from({ length: count - 1 }, () => record(random.pick))];
}

/** The file that holds the records, as the formatter leaves it. */
export function textOf(records) {
  const lines = (record) => record.map(([key, value]) => `    ${key}: ${value},\n`).join("");
  return `[\n${records.map((record) => `  {\n${lines(record)}  },\n`).join("")}]\n`;
}
