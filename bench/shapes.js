// Documents of a given size in characters. All but the last are JSON, so that every server can read them.
const record = (id) => ({
  id,
  name: `User ${id}`,
  email: `user${id}@example.com`,
  active: id % 2 === 0,
  score: id * 1.5,
  tags: ["a", "bb", "ccc"],
  address: { city: "Lisbon", zip: "1100" },
});

const string = { type: "string" };
export const RECORDS_SCHEMA = {
  type: "array",
  items: {
    type: "object",
    required: ["id", "name"],
    additionalProperties: false,
    properties: {
      id: { type: "integer", minimum: 0 },
      name: { ...string, minLength: 1 },
      email: { ...string, format: "email" },
      active: { type: "boolean" },
      score: { type: "number" },
      tags: { type: "array", items: { enum: ["a", "bb", "ccc"] } },
      address: { type: "object", properties: { city: string, zip: { ...string, pattern: "^\\d{4}$" } } },
    },
  },
};

function filled(size, [open, between, close], item) {
  const items = [];
  for (let length = 0; length < size; length += items.at(-1).length + between.length) items.push(item(items.length));
  return open + items.join(between) + close;
}

const ZONES = ["+09:00[Asia/Tokyo]", "+05:30[Asia/Kolkata]", "-03:00[America/Argentina/Buenos_Aires]"];

function event(id) {
  const moment = new Date(Date.UTC(2020, 0, 1) + id * 3_601_000).toISOString();
  const zoned = moment.slice(0, 16) + ZONES[id % ZONES.length];
  return `{id: ${id}, at: Instant('${moment}'), day: '${moment.slice(0, 10)}', took: Duration('PT${id}S'), local: ZonedDateTime('${zoned}')}`;
}

const LIST = ["[\n  ", ",\n  ", "\n]\n"];

export const SHAPES = {
  records: (size) => filled(size, LIST, (id) => JSON.stringify(record(id), null, 2).replaceAll("\n", "\n  ")),
  minified: (size) => filled(size, ["[", ",", "]"], (id) => JSON.stringify(record(id))),
  numbers: (size) => filled(size, LIST, (id) => String(1000 + ((id * 7919) % 999_000))),
  wide: (size) => filled(size, ["{\n  ", ",\n  ", "\n}\n"], (id) => `"key${id}": ${id + 1}`),
  temporal: (size) => filled(size, LIST, event),
};

export const SIZES = { "10 kB": 1e4, "100 kB": 1e5, "1 MB": 1e6, "10 MB": 1e7 };
