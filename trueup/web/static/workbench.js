// Every page works without this script. It saves a press, and shows progress.
"use strict";

function send(form) {
  const bar = form.querySelector("progress");
  const request = new XMLHttpRequest();
  bar.hidden = false;
  request.upload.onprogress = (sent) => { bar.value = (100 * sent.loaded) / sent.total; };
  request.onload = () => {
    // An error page has no address of its own, so the browser is left to fetch it.
    if (request.responseURL === form.action) form.submit();
    else location.assign(request.responseURL);
  };
  // On a full disk, the server drops a large upload before any page can answer.
  request.onerror = () => {
    bar.hidden = true;
    form.querySelector("[role=alert]").hidden = false;
    form.querySelector("input[type=file]").value = "";
  };
  request.open("POST", form.action);
  request.send(new FormData(form));
}

for (const form of document.querySelectorAll("form[data-upload]")) {
  const input = form.querySelector("input[type=file]");
  input.addEventListener("change", () => input.files.length && send(form));
}

// Files may be dropped anywhere on a page that takes them.
const target = document.querySelector("form[data-upload]");
if (target) {
  document.addEventListener("dragover", (event) => { event.preventDefault(); target.classList.add("over"); });
  document.addEventListener("dragleave", () => target.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    const form = event.target.closest?.("form[data-upload]") ?? target;
    form.querySelector("input[type=file]").files = event.dataTransfer.files;
    if (event.dataTransfer.files.length) send(form);
  });
}

// A filing's workpaper follows its form. Until it has, it cannot be recorded.
for (const form of document.querySelectorAll("form[data-live]")) {
  let asked = 0;
  form.addEventListener("input", () => {
    asked += 1;
    document.querySelectorAll("[data-of-the-form] button").forEach((each) => { each.disabled = true; });
  });
  form.addEventListener("keydown", (event) => {
    const view = event.key === "Enter" && event.target.closest("[data-enter]")?.dataset.enter;
    if (!view) return;
    event.preventDefault();
    form.requestSubmit(form.querySelector(`.buttons [value="${view}"]`));
  });
  form.addEventListener("change", async () => {
    const fields = new URLSearchParams(new FormData(form));
    if (!new URLSearchParams(location.search).has("view")) return;
    fields.set("view", new URLSearchParams(location.search).get("view"));
    const mine = (asked += 1);
    const address = `${location.pathname}?${fields}`;
    const fresh = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
    if (fresh.querySelector("[data-signed-out]")) location.assign(address);
    if (mine !== asked || !fresh.querySelector("#workpaper")) return;
    for (const part of ["#workpaper", ".actions"]) document.querySelector(part).replaceWith(fresh.querySelector(part));
    history.replaceState(null, "", address);
  });
}

// A reload would cancel a page that the user has asked for, and that is still on its way.
if (document.querySelector("[data-working]")) {
  const timer = setTimeout(() => location.reload(), 1000);
  addEventListener("beforeunload", () => clearTimeout(timer));
  addEventListener("pageshow", (event) => event.persisted && location.reload());
}
document.querySelector("a[data-ready]")?.click();

// What is folded away is printed too.
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((each) => { each.open = true; }));
