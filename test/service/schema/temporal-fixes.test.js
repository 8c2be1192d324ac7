import assert from "node:assert/strict";
import { test } from "node:test";
import { startValidator } from "../../support/schemas.js";

const validate = await startValidator();

const typed = (type) => `{"x-duper-type": "${type}"}`;
const named = (name) => `{"x-duper-identifier": "${name}"}`;
const format = (name) => `{type: "string", format: "${name}"}`;

// A schema, a text, and the text after the first fix.
for (const [schema, text, fixed, ending] of [
  [typed("Duration"), '"30s"', "'PT30S'"],
  [typed("Duration"), 'Timeout(r"1h 30m")', "Timeout('PT1H30M')"],
  [typed("Duration"), '"01:30"', "'PT1H30M'"],
  [typed("Duration"), '"P1H"', "'PT1H'"],
  [typed("PlainDate"), '"2024/01/05"', "'2024-01-05'"],
  [typed("PlainTime"), '"9:30"', "'09:30'"],
  [typed("PlainDateTime"), '"2024-01-05T10:00Z"', "'2024-01-05T10:00'"],
  [typed("PlainYearMonth"), '"2024-1"', "'2024-01'"],
  [typed("PlainMonthDay"), '"12-25"', "'12-25'"],
  [typed("Instant"), '"1700000000"', "'2023-11-14T22:13:20Z'"],
  [typed("Instant"), '"2024/01/05"', "'2024-01-05T00:00Z'"],
  [typed("ZonedDateTime"), '"2024-01-05T10:00Z"', "'2024-01-05T10:00Z[UTC]'"],
  [named("Duration"), '"30s"', "Duration('PT30S')"],
  [named("Duration"), 'Span("PT30S")', "Duration('PT30S')"],
  ['{"x-duper-identifier": "Duration", "x-duper-type": "Duration"}', '"30s"', "Duration('PT30S')"],
  ['{"x-duper-identifier": "Timeout", "x-duper-type": "Duration"}', '"30s"', "Timeout('PT30S')"],
  ['{format: "duration", "x-duper-type": "Duration"}', '"30s"', "'PT30S'"],
  ['{anyOf: [{type: "null"}, {"x-duper-type": "Duration"}]}', '"30s"', "'PT30S'"],
  ["{}", 'Duration("30s")', "Duration('PT30S')"],
  ['{format: "duration", "x-duper-type": "Duration"}', '"500ms"', "'PT0.5S'"],
  [format("duration"), '"30s"', '"PT30S"'],
  [format("duration"), '"1h 5s"', '"PT1H0M5S"', "json"],
  [format("date"), '"2024/01/05"', '"2024-01-05"', "json"],
  [format("time"), '"9:30+01:00"', '"09:30:00+01:00"'],
  [format("date-time"), '"2024-01-05 10:00"', '"2024-01-05T10:00:00Z"', "json"],
  [format("date-time"), "'2024-01-05T10:00Z'", "'2024-01-05T10:00:00Z'"],
]) {
  test(`${text} under ${schema} becomes ${fixed}`, async () => {
    const [first] = await validate(schema, text, ending);
    assert.equal(first.fixes[0], fixed);
    assert.deepEqual(await validate(schema, fixed, ending), []);
  });
}

test("no rewrite is offered that would not fit, or would not be JSON", async () => {
  for (const [schema, text, ending] of [
    [typed("Duration"), '"soon"'],
    [typed("PlainDate"), '"30s"'],
    [format("duration"), '"500ms"'],
    [typed("Duration"), '"30s"', "json"],
  ]) {
    const found = await validate(schema, text, ending);
    assert.deepEqual(
      found.map(({ fixes }) => fixes),
      [[]],
      text,
    );
  }
});
