import { excerpt } from "../../core/excerpt.js";
import { nameCharacter } from "../text/character-names.js";

// Each `why…` says what is wrong with a value, or nothing when it fits.

const WELL_KNOWN = /^(?:(uuid)(?:[_-]?v([1-8]))?|(decimal)|ip(?:v?([46]))?(?:addr|address|(net|network))?)$/i;
const UUID = /^[\da-f]{8}(-?)[\da-f]{4}\1([\da-f])[\da-f]{3}\1[\da-f]{4}\1[\da-f]{12}$/i;

export function whyNotUuid(value: string, version: string | undefined): string | undefined {
  const bare = value.replace(/^urn:uuid:|^\{(.*)\}$/i, "$1");
  const found = UUID.exec(bare)?.[2];
  if (found && version && found !== version) {
    return `This is not a version ${version} UUID: its third group starts with ${found}, not ${version}.`;
  }
  if (found) return undefined;
  const stray = /[^\da-f-]/iu.exec(bare)?.[0];
  if (stray) return `A UUID cannot hold ${nameCharacter(stray)}: write 32 hexadecimal digits, grouped 8-4-4-4-12.`;
  const digits = bare.replaceAll("-", "").length;
  if (digits === 32) return "The hyphens of this UUID are out of place: group its digits 8-4-4-4-12.";
  return `A UUID has 32 hexadecimal digits, grouped 8-4-4-4-12, but this has ${digits}.`;
}

function whyNotDecimal(value: string): string | undefined {
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value)) return undefined;
  if (value.includes(",")) return 'A Decimal cannot hold a comma: write it with a point alone, as in "1299.50".';
  const stray = /[^\d.+-]/u.exec(value)?.[0];
  const cause = stray ? `A Decimal cannot hold ${nameCharacter(stray)}` : "This is not a Decimal";
  return `${cause}: write digits with an optional sign and point, as in "-12.50".`;
}

export function whyNotIpv4(value: string): string | undefined {
  const parts = /^\d+\.\d+\.\d+\.\d+$/.test(value) ? value.split(".") : undefined;
  if (!parts) return 'An IPv4 address is four numbers with dots between them, as in "192.0.2.1".';
  const large = parts.find((part) => Number(part) > 255);
  if (large) return `The numbers of an IPv4 address run from 0 to 255, so ${excerpt(large)} is too large.`;
  const padded = parts.find((part) => /^0./.test(part));
  return padded && `The numbers of an IPv4 address take no leading zeros: write ${+padded}, not ${excerpt(padded)}.`;
}

export function whyNotIpv6(value: string): string | undefined {
  const stray = /[^\da-f:.]/iu.exec(value)?.[0];
  if (stray) return `An IPv6 address cannot hold ${nameCharacter(stray)}: write it as in "2001:db8::1".`;
  const tailStart = value.lastIndexOf(":") + 1;
  const endsInIpv4 = tailStart > 0 && value.includes(".", tailStart);
  const halves = (endsInIpv4 ? `${value.slice(0, tailStart)}0:0` : value).split("::", 3);
  if (halves.length > 2) return "An IPv6 address can have :: only once: write the other zeros out.";
  const groups = halves.flatMap((half) => (half ? half.split(":", 9) : []));
  const isWhole = halves.length === 2 ? groups.length < 8 : groups.length === 8;
  if (!isWhole || !groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) {
    return 'An IPv6 address is eight groups of up to four hexadecimal digits, or fewer with ::, as in "2001:db8::1".';
  }
  return endsInIpv4 ? whyNotIpv4(value.slice(tailStart)) : undefined;
}

function whyNotIp(value: string, version: string | undefined, isNetwork: boolean): string | undefined {
  const slash = value.indexOf("/");
  const address = slash < 0 ? value : value.slice(0, slash);
  const host = address.replace(/^\[(.*)\]:\d+$|^([\d.]+):\d+$/, "$1$2");
  const found = !whyNotIpv4(host) ? "4" : !whyNotIpv6(host) ? "6" : undefined;
  if (!found) {
    if (!version && !/^[\d.]+$|:/.test(host)) return 'This is not an IP address, such as "192.0.2.1" or "2001:db8::1".';
    return (version ? version === "6" : host.includes(":")) ? whyNotIpv6(host) : whyNotIpv4(host);
  }
  if (host !== address) return `An IP address takes no port: write "${excerpt(host, 50)}".`;
  if (version && version !== found) {
    return `This is an IPv${found} address: write an IPv${version} one, or change the identifier.`;
  }
  const bits = found === "4" ? 32 : 128;
  if (!isNetwork) {
    return slash < 0 ? undefined : "An address takes no /prefix: remove it, or use an identifier such as IpNet.";
  }
  if (slash < 0) return `A network needs a prefix length, as in "${address}/${bits}".`;
  const prefix = value.slice(slash + 1);
  if (/^\d{1,3}$/.test(prefix) && Number(prefix) <= bits) return undefined;
  return `The prefix length of an IPv${found} network is a number from 0 to ${bits}.`;
}

/** The test that a well-known identifier sets for its string. */
export function formatOf(name: string): ((value: string) => string | undefined) | undefined {
  const [match, uuid, uuidVersion, decimal, ipVersion, network] = WELL_KNOWN.exec(name) ?? [];
  if (!match) return undefined;
  if (uuid) return (value) => whyNotUuid(value, uuidVersion);
  return decimal ? whyNotDecimal : (value) => whyNotIp(value, ipVersion, Boolean(network));
}
