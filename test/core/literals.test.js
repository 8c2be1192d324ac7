import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeBytes, encodeBase64, quoteBytes } from "../../core/bytes.ts";
import { isIdentifierName, isPlainKey } from "../../core/names.ts";
import { fitsInt64, floatValue, integerValue, numberAsJson, numberKind } from "../../core/numbers.ts";
import { decodeString, quoteString, spellKey } from "../../core/strings.ts";
import { seeded } from "../support/random.js";

const random = seeded(1);
const jumble = (pieces, most) => Array.from({ length: random.below(most) }, () => random.pick(pieces)).join("");
const decode = (decoder, token) =>
  decoder(`[${token}]`, 1, token.length + 1, (diagnostic) => assert.fail(diagnostic.message));

test("names and numbers follow the language's patterns", () => {
  const digits = (digit) => `${digit}(_?${digit})*`;
  const decimal = "[+-]?(0|[1-9](_?\\d)*)";
  const integer = new RegExp(`^(${decimal}|0x${digits("[\\da-fA-F]")}|0o${digits("[0-7]")}|0b${digits("[01]")})$`);
  const float = new RegExp(`^${decimal}(\\.${digits("\\d")})?([eE][+-]?${digits("\\d")})?$`);
  for (let run = 0; run < 30_000; run++) {
    const name = jumble([..."aZ1_-é@["], 6);
    assert.equal(isPlainKey(name), /^(_[A-Za-z0-9]|[A-Za-z])([_-]?[A-Za-z0-9])*$/.test(name), name);
    assert.equal(isIdentifierName(name), /^[A-Z]([_-]?[A-Za-z0-9])*$/.test(name), name);
    const token = jumble([..."00119_.eE+-xobF"], 7);
    const isFloat = float.test(token) && Number.isFinite(Number(token.replaceAll("_", "")));
    const kind = integer.test(token) ? "integer" : isFloat ? "float" : "invalid";
    assert.equal(numberKind(`[${token}]`, 1, token.length + 1), kind, token);
  }
});

test("numbers keep every digit", () => {
  assert.equal(integerValue("0xFFFF_FFFF_FFFF_FFFF"), 2n ** 64n - 1n);
  assert.equal(floatValue("-0.0"), -0);
  assert.deepEqual(["+1_0.50e+3", "0o17", "-0"].map(numberAsJson), ["10.50e+3", "15", "-0"]);
  const fits = (token) => fitsInt64(token, 0, token.length);
  assert.ok(["-9223372036854775808", `0b${"1".repeat(63)}`, `0x${"0".repeat(99)}1`].every(fits));
  assert.ok(!["9223372036854775808", "0x8000000000000000", "1".repeat(1e6)].some(fits));
});

test("strings and bytes decode", () => {
  assert.equal(
    decode(decodeString, String.raw`"\0\b\t\n\f\r\"\\\/\x41\u00e9\U0001F600\xC3\xA9"`),
    '\0\b\t\n\f\r"\\/Aé😀é',
  );
  assert.equal(decode(decodeString, String.raw`"\xEF\xBB\xBF\xEF\xBF\xBD"`), "\uFEFF\uFFFD");
  assert.equal(decode(decodeString, 'r##"a"#\\n"##'), 'a"#\\n');
  assert.deepEqual([...decode(decodeBytes, 'b"\\xffé\\n"')], [255, 0xc3, 0xa9, 10]);
  assert.deepEqual([...decode(decodeBytes, 'br#"\\""#')], [92, 34]);
  assert.deepEqual([...decode(decodeBytes, 'b64" AQ ID\n BA=="')], [1, 2, 3, 4]);
  assert.deepEqual(["a-b", "a b", ""].map(spellKey), ["a-b", '"a b"', '""']);
});

test("what is spelt reads back, with no diagnostic", () => {
  for (let run = 0; run < 2000; run++) {
    const text = jumble([...'a1"\\\n\r\t\0\x1b\x7f\x85é😀'], 10);
    assert.equal(decode(decodeString, quoteString(text)), text);
    const bytes = Uint8Array.from({ length: random.below(10) }, () => random.below(256));
    assert.equal(encodeBase64(bytes), Buffer.from(bytes).toString("base64"));
    assert.deepEqual(decode(decodeBytes, quoteBytes(bytes)), bytes);
    assert.deepEqual(decode(decodeBytes, `b64"${encodeBase64(bytes)}"`), bytes);
  }
});
