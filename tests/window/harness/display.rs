//! The customer display, which the driver sees as a second window.

use super::{Window, eventually};

impl Window {
    pub async fn open_display(&self) {
        self.open_settings("display").await;
        self.click("@switch-display").await;
        self.wait_for_text("@switch-display", "Close").await;
    }

    /// Whatever follows is done in the customer's window.
    pub async fn face_customer(&self) {
        self.face("/display/index.html").await;
    }

    pub async fn face_cashier(&self) {
        self.face("tauri://localhost").await;
    }

    async fn face(&self, url_ending: &str) {
        eventually(async || {
            for handle in self.client.windows().await.unwrap() {
                self.client.switch_to_window(handle).await.unwrap();
                let url = self.client.current_url().await.unwrap();
                if url.as_str().trim_end_matches('/').ends_with(url_ending) {
                    return Ok(());
                }
            }
            Err(format!("no window shows {url_ending}"))
        })
        .await;
    }
}
