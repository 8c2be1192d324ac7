// Files as people write them, and the typos that their fingers make.

export const REALISTIC = [
  `// The staging server
Server({
  host: "api.example.com",
  port: 8080,
  retries: 3,
  // debug: true,
  //verbose: true,
  timeout: Duration('PT30S'),
  backoff: 'PT5M',
  ratio: 0.75,
  origins: [
    "https://example.com",
    "localhost",
    "intranet",
  ],
  "max body": 1_048_576,
  tls: {enabled: true, cert: r"C:\\certs\\a.pem", key: null},
})
`,
  `{
  "name": "widget",
  "version": "1.2.0",
  "private": true,
  "scripts": {"build": "tsc -p .", "test": "node --test"},
  "sizes": [120, 240, 1024],
  "weights": [
    12,
    -4,
    30.5
  ],
  "limits": {
    "cpu": 2,
    "memory": 512
  }
}
`,
  `[
  Order({
    id: Uuid("7c9e6679-7425-40de-944b-e07fc1f90ae7"),
    total: Money(1299.50),
    placed: Instant('2026-03-01T09:30:00Z'),
    opens: '09:30',
    at: (38.72, -9.14), /* Lisbon */
    colour: Rgb((255, 128, 0)),
    lines: (
      "Main Street 1",
      "Lisbon",
      1100,
    ),
    items: [{sku: "A-1", count: 2}, {sku: "B-22", count: 10}],
  }),
]
`,
];

/** What a finger hits in place of, or beside, a punctuation key. */
const PUNCTUATION = [...",,..;;::=/'\"()[]{}<>-+ \n"];

/** One dropped, doubled, swapped, mistyped or stray punctuation mark, as an edit. */
export function typo(random, text) {
  const { index: at } = random.pick([...text.matchAll(/[^\w\s]/g)]);
  const beside = at + random.below(2);
  const swapped = Math.max(0, beside - 1);
  return random.pick([
    { start: at, end: at + 1, text: "" },
    { start: at, end: at + 1, text: "" },
    { start: at, end: at, text: text[at] },
    { start: at, end: at + 1, text: random.pick(PUNCTUATION) },
    { start: beside, end: beside, text: random.pick(PUNCTUATION) },
    { start: swapped, end: swapped + 2, text: text.charAt(swapped + 1) + text[swapped] },
  ]);
}
