import { element } from "./widgets.js";

const toast = document.body.appendChild(element("p", { class: "toast", role: "status" }));
let timer: ReturnType<typeof setTimeout> | undefined;

toast.addEventListener("click", () => toast.replaceChildren());

/** Shows a message at the foot of the screen, until it is pressed or has been there for a while. */
export function tell(message: string, seconds = 30) {
  toast.textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => toast.replaceChildren(), seconds * 1000);
}
