import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { under } from "../table.js";

export function deb() {
  execFileSync("scripts/package", { stdio: ["ignore", process.stderr, process.stderr] });
  const packages = readdirSync("dist").filter((name) => name.endsWith(".deb"));
  const [newest] = packages.map((name) => statSync(`dist/${name}`)).sort((a, b) => b.mtimeMs - a.mtimeMs);
  return [under(15, "The .deb", "MB", newest.size / 1e6)];
}
