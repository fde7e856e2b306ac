import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const found = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))].sort();
const without = (these, those) => these.filter((item) => !those.includes(item));

function sources(folder, ending) {
  const texts = readdirSync(new URL(folder, root), { withFileTypes: true }).map((entry) => {
    if (entry.isDirectory()) return sources(`${folder}${entry.name}/`, ending);
    return entry.name.endsWith(ending) ? read(folder + entry.name) : "";
  });
  return texts.join("\n");
}

const scripts = sources("ui/", ".js");
const markup = sources("ui/", ".html");
const used = found(scripts + markup + sources("src-tauri/src/", ".rs"), /"(ui-[a-z0-9-]+)"/g);

for (const language of readdirSync(new URL("locales/", root))) {
  test(`the ${language} catalogue has exactly the messages that the window uses`, () => {
    const defined = found(sources(`locales/${language}/window/`, ".ftl"), /^([a-z][\w-]*) *=/gm);
    assert.deepEqual(
      { missing: without(used, defined), unused: without(defined, used) },
      { missing: [], unused: [] },
    );
  });
}

test("messages are named by whole ids", () => {
  assert.deepEqual(found(scripts, /\bt\((`[^`]*`|"(?!ui-)[^"]*")/g), []);
  assert.deepEqual(found(markup, /data-t(?:-\w+)?="((?!ui-)[^"]*)"/g), []);
});

test("templates hold no words of their own", () => {
  assert.deepEqual(found(markup, />([^<]*\p{L}[^<]*)</gu), ["Tontill"]);
});

test("each window is allowed exactly the commands that it calls", () => {
  const called = (text) =>
    found(text, /\bcall\("(\w+)"/g).map((name) => `allow-${name.replaceAll("_", "-")}`);
  const granted = (window) => JSON.parse(read(`src-tauri/capabilities/${window}.json`)).permissions.sort();
  const display = called(sources("ui/display/", ".js"));
  // On macOS, `window.print` is a command of Tauri's.
  const core = ["core:event:allow-listen", "core:webview:allow-print"];
  assert.deepEqual(granted("main"), [...without(called(scripts), display), ...core].sort());
  assert.deepEqual(granted("display"), display.sort());
});

test("every file of templates is loaded, at start or later", () => {
  const files = readdirSync(new URL("ui/", root), { recursive: true }).map((path) =>
    path.replaceAll("\\", "/"),
  );
  const fragments = files.filter((path) => path.endsWith(".html") && !/^(display\/|index)/.test(path));
  assert.deepEqual(
    found(read("ui/main.js") + read("ui/lib/later.js"), /"([\w/-]+\.html)"/g),
    fragments.sort(),
  );
});

test("the Sale screen holds no form, which WebKitGTK would keep after every sale", () => {
  assert.doesNotMatch(read("ui/screens/sale.html") + read("ui/screens/payment/payment.html"), /<form/);
});
