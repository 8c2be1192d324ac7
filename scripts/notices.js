import { readdirSync, readFileSync } from "node:fs";

/** The licence of every package that esbuild's metafiles name as an input. */
export function licenceNotices(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => input.match(/^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].map(notice).sort();
  return ["The bundles in this folder include the following packages.", ...notices].join(`\n\n${"-".repeat(80)}\n`);
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file && license !== "MIT") throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  // Our own licence has the standard wording, for a package that only names it.
  const standard = () =>
    readFileSync("LICENSE", "utf8").replace(
      /^Copyright.*/m,
      `Copyright (c) ${author?.name ?? author ?? `the authors of ${name}`}`,
    );
  const text = file ? readFileSync(`${folder}/${file}`, "utf8") : standard();
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}
