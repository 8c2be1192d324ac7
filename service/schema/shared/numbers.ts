// Arithmetic on numbers as they are written, which doubles would round.
import { numberAsJson } from "../../../core/numbers.js";

/** `digits` × 10 ^ `exponent`. */
function decimal(text: string): { digits: bigint; exponent: number } {
  const [, whole = "0", fraction = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** The value of a valid token past 2^53: a bigint if it is whole, and else the nearest double. */
export function exactNumber(token: string): bigint | number {
  const text = numberAsJson(token);
  const { digits, exponent } = decimal(text);
  const scale = 10n ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : Number(text);
}

export function isMultiple(value: number | bigint, of: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(of)) return Number(value) % Number(of) === 0;
  const [dividend, divisor] = [decimal(String(value)), decimal(String(of))];
  const least = Math.min(dividend.exponent, divisor.exponent);
  const whole = ({ digits, exponent }: typeof divisor) => digits * 10n ** BigInt(exponent - least);
  return whole(dividend) % whole(divisor) === 0n;
}
