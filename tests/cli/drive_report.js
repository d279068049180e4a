// Appended to a report by test_report.c. Works the first golden's controls, and leaves what it saw
// in the page's title.
addEventListener("load", () => {
  const section = document.querySelector("section");
  const all = (selector) => [...section.querySelectorAll(selector)];
  const shown = () => all("figure").filter((figure) => figure.offsetParent);
  const press = (mode) => section.querySelector(`button[data-mode=${mode}]`).click();
  const layout = () => shown().map((figure) => figure.className).join(
      new Set(shown().map((figure) => figure.offsetLeft)).size > 1 ? "|" : "+");
  const set = (control, value, event) => {
    control.value = value;
    control.dispatchEvent(new Event(event));
  };
  const actual = getComputedStyle(section.querySelector(".actual"));
  const seen = [`names ${[...document.querySelectorAll(".name")].map((n) => encodeURIComponent(n.textContent))}`,
                `decoded ${all("img").map((image) => image.naturalWidth)}`, `side ${layout()}`];

  set(section.querySelector("select"), "32", "change");
  const middles = all(".pane").map((pane) => Math.floor((pane.scrollLeft + pane.clientWidth / 2) / 32));
  seen.push(`zoom ${all("img")[0].width} ${getComputedStyle(all("img")[0]).imageRendering} at ${middles}`);

  press("slider");
  set(section.querySelector("input"), "25", "input");
  seen.push(`slider ${layout()} ${actual.clipPath}`);
  press("blink");
  seen.push(`blink ${layout()} ${actual.animationName}`);
  press("diff");
  seen.push(`diff ${layout()}`, `fetched ${performance.getEntriesByType("resource").length}`, "");
  document.title = seen.join("; ");
});
