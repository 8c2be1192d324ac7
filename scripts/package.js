// Packs the .vsix from a copy whose manifest lacks `"type": "module"`. Older web hosts load only an entry named .js, and
// with that field newer ones would take it for an ES module, which they refuse.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";

const README = "client/README.md";

/** An extension's page loads pictures only over HTTPS, never from the .vsix. With no address they would show as broken. */
function withPictures(page, folder) {
  if (!folder) console.warn("The extension's page has no picture: set IMAGES_URL to where docs/images is published.");
  return page.replace(/^(!\[.*\]\()\.\.\/docs\/images(.*\n\n)/gm, (_, before, after) =>
    folder ? before + folder.replace(/\/$/, "") + after : "",
  );
}

const { type, scripts, devDependencies, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
const cwd = mkdtempSync(join(tmpdir(), "duper-vsix-"));
try {
  const files = await listFiles({ packageManager: PackageManager.None });
  for (const file of [...files, ".vscodeignore"]) cpSync(file, join(cwd, file));
  writeFileSync(join(cwd, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(cwd, README), withPictures(readFileSync(README, "utf8"), process.env.IMAGES_URL));
  await createVSIX({
    cwd,
    packagePath: resolve(`${manifest.name}-${manifest.version}.vsix`),
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(cwd, { recursive: true });
}
