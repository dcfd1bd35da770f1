"use strict";
(() => {
  const [filters, text, shown, none] = ["filters", "text", "shown", "none"].map((id) =>
    document.getElementById(id),
  );
  const choices = Array.from(filters.querySelectorAll("select"));
  const entries = Array.from(document.querySelectorAll(".entry"), (element) => {
    const group = element.closest(".group");
    const heading = group ? group.querySelector("summary code").textContent : "";
    return { element, group, text: `${heading} ${element.textContent}`.toLowerCase() };
  });
  const groups = document.querySelectorAll(".group");
  const number = (count) => count.toLocaleString("en");

  function show(element, matches) {
    if (element.hidden === matches) element.hidden = !matches;
  }

  function filter() {
    const words = text.value.toLowerCase().split(/\s+/);
    const chosen = choices.filter((choice) => choice.value);
    const filled = new Set();
    let count = 0;
    for (const entry of entries) {
      const matches =
        chosen.every(({ id, value }) => entry.element.dataset[id].split(" ").includes(value)) &&
        words.every((word) => entry.text.includes(word));
      show(entry.element, matches);
      if (matches) {
        count += 1;
        filled.add(entry.group);
      }
    }
    for (const group of groups) show(group, filled.has(group));
    shown.textContent = `${number(count)} of ${number(entries.length)}`;
    none.hidden = count > 0;
  }

  filters.addEventListener("input", filter);
  filters.addEventListener("change", filter);
  // A browser restores the controls when it goes back to the page.
  window.addEventListener("pageshow", filter);
  filters.hidden = false;
})();
