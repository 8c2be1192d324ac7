import { encodeBase64 } from "../../../core/bytes.js";
import { hex } from "../../../core/characters.js";
import { decodeUtf8 } from "../../../core/strings.js";
import { preview } from "../../text/preview.js";
import { counted, type Markup } from "../shared/markup.js";

const ROW = 16;
const HEX_ROWS = 4;
/** VS Code cuts a hover at 100,000 characters, and Base64 adds a third. */
const LARGEST_PICTURE = 64 * 1024;
/** A few bytes can declare a picture that takes gigabytes to draw. */
const MOST_PIXELS = 2048 * 2048;

type Size = [width: number, height: number];

function jpegSize(view: DataView): Size | undefined {
  for (let at = 2; at + 9 <= view.byteLength && view.getUint8(at) === 0xff; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
  }
  return undefined;
}

function pictureIn(bytes: Uint8Array): { format: string; size: Size | undefined } | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const signature = String.fromCharCode(...bytes.subarray(0, 8));
  if (signature === "\x89PNG\r\n\x1a\n") {
    return { format: "PNG", size: bytes.length < 24 ? undefined : [view.getUint32(16), view.getUint32(20)] };
  }
  if (/^GIF8[79]a/.test(signature)) {
    return { format: "GIF", size: bytes.length < 10 ? undefined : [view.getUint16(6, true), view.getUint16(8, true)] };
  }
  return signature.startsWith("\xff\xd8\xff") ? { format: "JPEG", size: jpegSize(view) } : undefined;
}

function hexDump(bytes: Uint8Array): string {
  const rows = [];
  for (let at = 0; at < Math.min(bytes.length, ROW * HEX_ROWS); at += ROW) {
    rows.push(Array.from(bytes.subarray(at, at + ROW), (byte) => hex(byte, 2)).join(" "));
  }
  return rows.join("\n") + (bytes.length > ROW * HEX_ROWS ? " …" : "");
}

/** The paragraphs that show what bytes hold. */
export function describeBytes(bytes: Uint8Array, markup: Markup): string[] {
  const length = counted(bytes.length, "byte");
  if (bytes.length === 0) return [length];
  const picture = pictureIn(bytes);
  if (picture) {
    const { format, size } = picture;
    const isSmall = bytes.length <= LARGEST_PICTURE && (!size || size[0] * size[1] <= MOST_PIXELS);
    const image = isSmall && markup.image(`image/${format.toLowerCase()}`, encodeBase64(bytes));
    return [
      `${length}: a ${format} image${size ? `, ${size.join(" × ")}` : ""}`,
      image || markup.block(hexDump(bytes)),
    ];
  }
  const text = decodeUtf8(bytes);
  if (text === undefined || /[^\P{Cc}\t\r\n]/u.test(text)) return [length, markup.block(hexDump(bytes))];
  return [`${length} of UTF-8 text`, markup.block(preview(text))];
}
