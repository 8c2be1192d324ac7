const AGENTS = ["Mozilla/5.0 (X11; Linux x86_64) Firefox/140.0", "curl/8.5.0", "okhttp/4.12.0"];
const USERS = ["ana", "zoë", "li", "sam"];

/** A web server's log entry, of about 330 bytes as JSON. One in fifty is an error, and some have more fields. */
export function logEntry(random, index) {
  const hex = () =>
    random
      .below(2 ** 32)
      .toString(16)
      .padStart(8, "0");
  const failed = index % 50 === 49;
  return {
    timestamp: new Date(Date.UTC(2026, 0, 1) + index * 137).toISOString(),
    level: failed ? "ERROR" : random.pick(["INFO", "INFO", "DEBUG", "WARN"]),
    traceId: hex() + hex() + hex() + hex(),
    message: failed ? `upstream said "no"\n  at call ${index}` : `request ${index} served`,
    ...(random.chance(0.3) && { user: { id: random.below(1e6), name: random.pick(USERS) } }),
    http: {
      method: random.pick(["GET", "GET", "POST"]),
      url: `/products/${random.below(1e4)}?page=${random.below(20)}`,
      status: failed ? 502 : random.pick([200, 200, 304, 404]),
      seconds: random.below(2e6) / 1e6,
      agent: random.pick(AGENTS),
    },
    tags: ["web", random.pick(["eu", "us"])],
    cached: random.chance(0.5),
  };
}
