// Below the results: alerts, the health of the feeds, and dead letters.
"use strict";
(() => {
  const { el, format, table } = Landfall;
  const empty = (text) => el("p", { class: "empty" }, text);
  const state = (name) => el("span", { class: `state ${name}` }, name);

  Landfall.alerts = (alerts) => {
    const newestFirst = d3.sort(alerts, (a, b) => d3.descending(a.latest?.date ?? "", b.latest?.date ?? "") || d3.descending(a.crossing?.date, b.crossing?.date));
    return alerts.length ? table(["State", "Alert"], newestFirst.map((alert) => [state(alert.state), alert.text])) : empty("There are no alerts.");
  };

  Landfall.feeds = (feeds) => (feeds.length
    ? table(["Feed", "State", "Newest data", "Last read", "Last error"], feeds.map((feed) => [
      feed.id, state(feed.state), feed.newest_data ? format.date(feed.newest_data) : "none", format.time(feed.last_success),
      feed.last_error && `${feed.last_error} (${format.time(feed.last_error_at)})`]))
    : empty("No feeds are polled. List them in feeds.yaml."));

  Landfall.deadLetters = ({ dead_letters: letters, total }) => (total
    ? [el("p", {}, `${format.count(total, "record", "records")} could not be used.`),
      table(["Received", "From", "Reason"], letters.map((letter) => [format.time(letter.received_at), `${letter.topic} ${letter.partition}:${letter.offset}`, letter.reason]))]
    : empty("Every record could be used."));
})();
