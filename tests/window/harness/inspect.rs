//! Checks of whatever is on screen: that it fits, and that everyone can use it.

use serde_json::{Value, json};

use super::{Screen, Window, eventually};

/// GTK cannot change its theme under a running program, so this turns the page's dark rules on.
const SET_THEME: &str = "const dark = arguments[0];
    window.darkRules ??= [...document.styleSheets]
        .flatMap((sheet) => [...sheet.cssRules])
        .filter((rule) => rule.media?.mediaText === '(prefers-color-scheme: dark)');
    for (const rule of darkRules) rule.media.mediaText = dark ? 'all' : 'not all';
    document.documentElement.style.colorScheme = dark ? 'dark' : 'light';";

const RUN_AXE: &str = "const [options, done] = arguments;
    axe.run({ ...options, resultTypes: ['violations'], preload: false }).then(
        ({ violations }) => done(violations
            .filter(({ impact }) => impact === 'serious' || impact === 'critical')
            .flatMap(({ id, nodes }) =>
                nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`))),
        (error) => done([`axe failed: ${error}`]));";

impl Window {
    /// Takes the size and the theme of `screen`, which must fit on the display.
    pub async fn imitate(&self, screen: Screen) {
        self.script(SET_THEME, vec![screen.dark.into()]).await;
        let wanted = json!([screen.width, screen.height]);
        let size = async || {
            self.script("return [innerWidth, innerHeight]", vec![])
                .await
        };
        if size().await == wanted {
            return;
        }
        let resized = self.client.set_window_size(screen.width, screen.height);
        resized.await.unwrap();
        eventually(async || match size().await {
            seen if seen == wanted => Ok(()),
            seen => Err(format!("the window is {seen}, not {wanted}")),
        })
        .await;
    }

    /// What is cut off, too small to touch, unnamed or unworded.
    pub async fn layout_faults(&self) -> Vec<String> {
        let script = include_str!("../layout_faults.js");
        let body = format!("const faults =\n{script}\nreturn faults");
        serde_json::from_value(self.script(&body, vec![]).await).unwrap()
    }

    /// The serious and critical findings of axe-core.
    pub async fn barriers(&self) -> Vec<String> {
        self.axe(json!({})).await
    }

    /// Those of `barriers` that a theme can cause.
    pub async fn colour_barriers(&self) -> Vec<String> {
        let rules = ["color-contrast", "link-in-text-block"];
        self.axe(json!({ "runOnly": rules })).await
    }

    async fn axe(&self, options: Value) -> Vec<String> {
        if self.script("return 'axe' in window", vec![]).await == false {
            let source = std::fs::read_to_string("node_modules/axe-core/axe.min.js");
            let source = source.expect("axe-core is missing; `npm ci` installs it");
            self.script(&source, vec![]).await;
        }
        // Text that is fading in has less contrast than it will have.
        let settle = "for (const animation of document.getAnimations()) {
            if (animation.effect.getComputedTiming().endTime < Infinity) animation.finish() }";
        self.script(settle, vec![]).await;
        let found = self.client.execute_async(RUN_AXE, vec![options]).await;
        serde_json::from_value(found.unwrap()).unwrap()
    }
}
