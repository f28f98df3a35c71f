// Small helpers for the page. Text always goes in as text, never as markup.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * An input, select or button.
 * @param {string} id
 */
export function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} id */
export function dialog(id) {
  return /** @type {HTMLDialogElement} */ (byId(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {HTMLElement} button @param {boolean} pressed */
export function press(button, pressed) {
  button.setAttribute('aria-pressed', String(pressed));
  return button;
}

/** @param {string} id @param {string[][]} options each a value and its label */
export function fillSelect(id, options) {
  const select = control(id);
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => make('option', {value}, label || value)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

/** @param {string} markup an SVG document, which as an image can run no script */
export function svgAddress(markup) {
  return `data:image/svg+xml,${encodeURIComponent(markup)}`;
}

/** @param {string} text @param {'note' | 'fault'} kind */
export function toast(text, kind = 'note') {
  const toasts = byId('toasts');
  if ([...toasts.children].some(other => other.textContent === text)) return;
  const note = make('div', {className: `toast ${kind}`}, text);
  note.onclick = () => note.remove();
  toasts.append(note);
  if (toasts.children.length > 3) toasts.children[0].remove();
  setTimeout(() => note.remove(), 3000 + 50 * text.length);
}

/** @param {string} selector */
export function clearToasts(selector = '.toast') {
  for (const note of byId('toasts').querySelectorAll(selector)) note.remove();
}

/**
 * For an action whose failure the user has to be told of.
 * @param {() => Promise<unknown>} action
 */
export function reporting(action) {
  return () => {
    clearToasts('.fault');
    return action().catch(error => toast(sentence(error.message), 'fault'));
  };
}

/**
 * A message that does not begin with a file's name gets a capital.
 * @param {string} text
 */
export function sentence(text) {
  const capital = /^\S+:/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
  return /[.?]$/.test(capital) ? capital : `${capital}.`;
}

/** @param {string} name */
export function words(name) {
  return name.replace(/_/g, ' ');
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {string} path */
export function fileName(path) {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** @param {Download} file */
export function download(file) {
  const bytes = Uint8Array.from(atob(file.bytes), letter => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
  make('a', {href, download: file.name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {File} file @returns {Promise<string>} */
export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] || '');
    reader.onerror = () => reject(new Error(`${file.name}: cannot be read; choose files, not a folder`));
    reader.readAsDataURL(file);
  });
}

/**
 * Whether keys belong to a field or a dialog.
 * @param {Event} event
 */
export function isTyping(event) {
  return (
    event.target instanceof Element &&
    event.target.closest('dialog, select, textarea, input:not([type=checkbox])') !== null
  );
}
