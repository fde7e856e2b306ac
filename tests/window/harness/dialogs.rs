//! The system's file dialogs, which WebDriver cannot reach.

use std::path::Path;

use super::{Computer, Window, eventually, output_of};

impl Window {
    /// Types a path and Enter into the dialog with this word in its title.
    pub async fn pick_file(&self, computer: &Computer, title: &str, file: &Path) {
        let xdotool = async |args: &[&str]| {
            let mut command = computer.command("xdotool");
            command.env("DISPLAY", &self.display).args(args);
            output_of(command).await
        };
        let find = ["search", "--onlyvisible", "--name", title];
        eventually(async || xdotool(&[&find[..], &["windowfocus", "--sync"]].concat()).await).await;
        xdotool(&["key", "ctrl+l", "ctrl+a"]).await.unwrap();
        xdotool(&["type", file.to_str().unwrap()]).await.unwrap();
        // An Open dialog ignores Enter until it has looked the path up.
        eventually(async || match xdotool(&find).await {
            Ok(_) => xdotool(&["key", "Return"])
                .await
                .and(Err("the dialog is still open".to_owned())),
            Err(_) => Ok(()),
        })
        .await;
        let refocus = [
            "search",
            "--onlyvisible",
            "--name",
            "Tontill",
            "windowfocus",
            "--sync",
        ];
        xdotool(&refocus).await.unwrap();
    }
}
