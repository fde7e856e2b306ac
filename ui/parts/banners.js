/** What each window says of books that hold no real money. */
export const BANNERS = {
  mainnet: null,
  testnet: { title: "ui-testnet", text: "ui-testnet-banner" },
  practice: { title: "ui-practice", text: "ui-practice-banner" },
};
