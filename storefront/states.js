/**
 * @typedef {object} Look
 * @property {string} title
 * @property {string} advice
 * @property {"waiting" | "good" | "ready" | "over"} tone
 * @property {number | null} pollSeconds
 */

/** @type {(title: string, advice: string, tone: Look["tone"], pollSeconds?: number) => Look} */
const look = (title, advice, tone, pollSeconds) => ({
  title,
  advice,
  tone,
  pollSeconds: pollSeconds ?? null,
});

/** @type {Record<import("./api.js").State, Look>} */
export const STATES = {
  waiting: look("shop-waiting", "shop-waiting-advice", "waiting", 2),
  confirming: look("shop-confirming", "shop-confirming-advice", "waiting", 2),
  short: look("shop-short", "shop-short-advice", "waiting", 2),
  review: look("shop-review", "shop-review-advice", "waiting", 2),
  paid: look("shop-paid", "shop-paid-advice", "good", 5),
  ready: look("shop-ready", "shop-ready-advice", "ready"),
  collected: look("shop-collected", "shop-collected-advice", "over"),
  expired: look("shop-expired", "shop-unpaid-advice", "over"),
  cancelled: look("shop-cancelled", "shop-unpaid-advice", "over"),
  refunded: look("shop-refunded", "shop-refunded-advice", "over"),
};
