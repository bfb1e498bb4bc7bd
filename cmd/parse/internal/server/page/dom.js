export const byId = (id) => document.getElementById(id);

// element makes an HTML element. Strings among the children become text, never markup.
export function element(name, properties, ...children) {
  const e = Object.assign(document.createElement(name), properties);
  e.append(...children);
  return e;
}

// isolated keeps right-to-left text from reordering the English around it.
export const isolated = (text) => element("bdi", {}, text);

export const button = (label, onclick, className = "") => element("button", { type: "button", className, onclick }, label);

export const count = (n, one, many) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
