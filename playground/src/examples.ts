import type { State } from "./state.js";

const CONFIG = `// duper.config.duper: one file for the editor, the command line and CI.
{
  // Every Port(…) in the project is held to this.
  types: {
    Port: {type: "integer", minimum: 1, maximum: 65535, description: "A TCP port."},
    Rgb: {"x-duper-type": "tuple", items: {type: "integer", minimum: 0, maximum: 255}, minItems: 3, maxItems: 3},
  },
  schemas: {"app.*": "shape.schema.duper"},
}
`;

const ANY_SHAPE = "// A JSON Schema, written in Duper. This one allows anything.\n{}\n";

const example = (document: string, more?: Partial<State>): State => ({
  document,
  schema: ANY_SHAPE,
  config: CONFIG,
  lines: false,
  target: "json",
  ...more,
});

export const FIRST = example(
  `// Three mistakes that would reach production in JSON. Fix them below.
Shop({
  name: "Kiln & Co",
  opens: PlainDate('2026-3-14'),
  port: Port("8080"),
  logLevel: "degub",

  // Hover over these, or start a new key.
  timeout: Duration('PT30S'),
  brand: Rgb((196, 92, 38)),
})
`,
  {
    schema: `// A JSON Schema, written in Duper. Change it, and the document is checked again.
{
  required: ["name", "port"],
  additionalProperties: false,
  properties: {
    name: {type: "string", description: "What customers see."},
    opens: {"x-duper-type": "PlainDate", description: "The first day of trade."},
    port: {"x-duper-identifier": "Port"},
    logLevel: {enum: ["debug", "info", "error"], description: "How much is logged."},
    timeout: {"x-duper-type": "Duration", description: "How long a request may take."},
    brand: {"x-duper-identifier": "Rgb"},
    workers: {type: "integer", minimum: 1, default: 4, description: "How many requests are served at once."},
  },
}
`,
  },
);

export const EXAMPLES: Record<string, State> = {
  "Three mistakes": FIRST,
  "Dates and times": example(
    `// Single quotes hold Temporal values. Hover over one, or make it the 30th of February.
{
  birthday: PlainDate('2028-02-29'),
  alarm: PlainTime('06:45:00'),
  deployed: Instant('2026-03-01T09:30:00Z'),
  meeting: ZonedDateTime('2026-07-01T12:00:00+02:00[Europe/Paris]'),
  // With no name, a value has the type that fits it best.
  retention: 'P1Y6M',
}
`,
    { target: "toml" },
  ),
  "Your own types": example(
    `// Port and Rgb are declared once, in the Configuration tab. Try Port(70000), or Prot(80).
{
  listen: [Port(80), Port(443)],
  admin: {
    port: Port(9090),
    theme: Rgb((20, 120, 220)),
  },
  // Some names are checked with no declaration.
  id: Uuid("550e8400-e29b-41d4-a716-446655440000"),
}
`,
    { target: "yaml" },
  ),
  "Bytes and raw text": example(
    String.raw`// Hover over bytes to see what they hold.
{
  magic: b"\x89PNG\r\n\x1A\n",
  token: b64"ZHVwZXI=",
  mask: 0b1010_0001,
  pattern: r"^\d+\.\d+$",
  script: r#"echo "no escapes"
exit 0
"#,
}
`,
    { target: "yaml" },
  ),
  "A log": example(
    `// Duper Lines holds one value a line, and the schema applies to each.
{at: Instant('2026-03-01T09:30:00Z'), level: "INFO", took: 'PT0.014S'}
{at: Instant('2026-03-01T09:31:00Z'), level: "ERROR", port: Port(5432)}
{at: Instant('2026-03-01T09:32:00Z'), level: "INFO", took: 'PT0.2S'}
`,
    {
      lines: true,
      schema: `{\n  required: ["at", "level"],\n  properties: {level: {enum: ["INFO", "WARN", "ERROR"]}},\n}\n`,
    },
  ),
};
