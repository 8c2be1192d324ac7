// Records what a release answers, for `npm test` to replay. See docs/contributing.md.
import { resolve } from "node:path";
import { RELEASES, record } from "../test/releases/releases.js";

const [release, build] = process.argv.slice(2);
if (!RELEASES.includes(release) || !build) {
  console.error(`Usage: node scripts/record-release.js ${RELEASES.join("|")} BUILT_CHECKOUT`);
  console.error("Name a new release in test/releases/releases.js first.");
  process.exit(2);
}
console.log(`Recorded ${await record(release, resolve(build))} new or changed answers.`);
