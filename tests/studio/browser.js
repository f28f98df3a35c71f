// Drives headless Chromium through its DevTools pipe. It can reach nothing but the loopback address.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {atExit, scratch} from './server.js';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-dev-shm-usage',
  '--no-proxy-server',
  '--remote-debugging-pipe',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const MODIFIERS = {Alt: 1, Control: 2, Shift: 8};
const KEY_CODES = {Enter: 13, Escape: 27, Backspace: 8};

export async function until(what, holds) {
  for (
    const end = Date.now() + Number(process.env.LEVELWRIGHT_PATIENCE || 120) * 1000;
    Date.now() < end;
    await sleep(15)
  ) {
    const value = await holds();
    if (value) return value;
  }
  throw new Error(`waited in vain for ${what}`);
}

export class Browser {
  constructor() {
    const asRoot = process.getuid() === 0 ? ['--no-sandbox'] : [];
    this.child = spawn(process.env.CHROMIUM || 'chromium', [...FLAGS, ...asRoot, `--user-data-dir=${scratch()}`], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
      // Without a locale, it cannot open a file whose name has an accent.
      env: {...process.env, LC_ALL: 'C.UTF-8'},
    });
    atExit(() => this.child.kill());
    this.waiting = new Map();
    this.listeners = new Map();
    this.sent = 0;
    let rest = '';
    this.child.stdio[4].setEncoding('utf8').on('data', text => {
      const messages = (rest + text).split('\0');
      rest = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive({id, result, error, method, params, sessionId}) {
    if (id === undefined) return (this.listeners.get(sessionId) || (() => {}))(method, params);
    const {resolve, reject} = this.waiting.get(id);
    this.waiting.delete(id);
    return error ? reject(new Error(error.message)) : resolve(result);
  }

  send(method, params = {}, sessionId = undefined) {
    this.child.stdio[3].write(`${JSON.stringify({id: ++this.sent, method, params, sessionId})}\0`);
    return new Promise((resolve, reject) => this.waiting.set(this.sent, {resolve, reject}));
  }

  /** A tab of laptop size, with storage of its own, or that of the tab `beside` it. */
  async open(address, beside = null, size = {width: 1366, height: 768}) {
    const {browserContextId} = beside || (await this.send('Target.createBrowserContext'));
    const {targetId} = await this.send('Target.createTarget', {url: 'about:blank', browserContextId});
    const {sessionId} = await this.send('Target.attachToTarget', {targetId, flatten: true});
    const page = new Page(this, sessionId, browserContextId);
    await this.send('Browser.setDownloadBehavior', {behavior: 'allow', downloadPath: page.downloads, browserContextId});
    for (const domain of ['Runtime', 'Log', 'Page']) await page.send(`${domain}.enable`);
    await page.send('Emulation.setDeviceMetricsOverride', {deviceScaleFactor: 1, mobile: false, ...size});
    await page.load('Page.navigate', {url: address});
    return page;
  }

  async close() {
    this.send('Browser.close');
    await once(this.child, 'exit');
  }
}

class Page {
  constructor(browser, sessionId, browserContextId) {
    this.send = (method, params) => browser.send(method, params, sessionId);
    this.close = () => browser.send('Target.disposeBrowserContext', {browserContextId});
    this.browserContextId = browserContextId;
    this.downloads = scratch();
    /** All that the console would show in red. */
    this.errors = [];
    this.loads = 0;
    browser.listeners.set(sessionId, (method, params) => {
      if (method === 'Runtime.exceptionThrown') this.errors.push(JSON.stringify(params.exceptionDetails));
      if (method === 'Runtime.consoleAPICalled' && params.type === 'error')
        this.errors.push(JSON.stringify(params.args));
      if (method === 'Log.entryAdded' && params.entry.level === 'error') this.errors.push(params.entry.text);
      if (method === 'Page.javascriptDialogOpening') this.send('Page.handleJavaScriptDialog', {accept: true});
      if (method === 'Page.loadEventFired') ++this.loads;
    });
  }

  async load(method, params) {
    const known = this.loads;
    await this.send(method, params);
    await until('the page', () => this.loads > known);
    await until(
      'the level',
      async () => this.errors.length > 0 || (await this.run(() => !document.body.matches('.loading')))
    );
    if (this.errors.length > 0) throw new Error(this.errors.join('\n'));
    await this.settle();
  }

  reload() {
    return this.load('Page.reload');
  }

  /** Runs a function in the page. Its first argument has what the page's modules export. */
  async run(action, ...values) {
    const modules = 'Promise.all(["store", "analysis", "camera", "screen"].map(name => import(`/${name}.js`)))';
    const expression = `${modules}.then(all => (${action})(Object.assign({}, ...all), ...${JSON.stringify(values)}))`;
    const {result, exceptionDetails} = await this.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(JSON.stringify(exceptionDetails));
    return result.value;
  }

  waitFor(action, ...values) {
    return until(String(action), () => this.run(action, ...values));
  }

  async settle() {
    await this.waitFor(() => !document.body.matches('.busy') && document.querySelector('#more-variants').hidden);
    await this.run(({settled}) => settled());
  }

  text(selector) {
    return this.run((_, sought) => document.querySelector(sought).innerText, selector);
  }

  count(selector) {
    return this.run((_, sought) => document.querySelectorAll(sought).length, selector);
  }

  mouse(type, {x, y}, button = 'left') {
    return this.send('Input.dispatchMouseEvent', {type, x, y, button, clickCount: 1});
  }

  /** With the mouse, once it can be seen. */
  async click(selector, label = '') {
    const spot = await this.waitFor(
      (_, sought, words) => {
        const element = [...document.querySelectorAll(sought)].find(own => !words || own.textContent === words);
        if (!element) return null;
        element.scrollIntoView({block: 'nearest'});
        const {left, top, width, height} = element.getBoundingClientRect();
        return width > 0 && {x: left + width / 2, y: top + height / 2};
      },
      selector,
      label
    );
    for (const type of ['mousePressed', 'mouseReleased']) await this.mouse(type, spot);
  }

  spotOf([column, row]) {
    return this.run(
      ({camera, canvas}, x, y) => {
        const {left, top} = canvas.getBoundingClientRect();
        return {
          x: left + ((x + 0.5) * camera.pitch - camera.x) / devicePixelRatio,
          y: top + ((y + 0.5) * camera.pitch - camera.y) / devicePixelRatio,
        };
      },
      column,
      row
    );
  }

  async hover(cell) {
    await this.mouse('mouseMoved', await this.spotOf(cell), 'none');
  }

  async drag(from, to = from, button = 'left') {
    await this.mouse('mousePressed', await this.spotOf(from), button);
    await this.mouse('mouseMoved', await this.spotOf(to), button);
    await this.mouse('mouseReleased', await this.spotOf(to), button);
  }

  /** Such as "b" or "Control+z". */
  async press(combination) {
    const [key, ...held] = combination.split('+').reverse();
    const modifiers = held.reduce((sum, name) => sum + MODIFIERS[name], 0);
    const windowsVirtualKeyCode = KEY_CODES[key] || key.toUpperCase().charCodeAt(0);
    for (const type of ['keyDown', 'keyUp'])
      await this.send('Input.dispatchKeyEvent', {type, key, modifiers, windowsVirtualKeyCode});
  }

  set(selector, value) {
    return this.run(
      (_, sought, text) => {
        const field = Object.assign(document.querySelector(sought), {value: text});
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, {bubbles: true}));
      },
      selector,
      value
    );
  }

  async chooseFiles(selector, files) {
    const {result} = await this.send('Runtime.evaluate', {expression: `document.querySelector('${selector}')`});
    await this.send('DOM.setFileInputFiles', {objectId: result.objectId, files});
  }

  /** Through the dialog: an example or a new level, by its label. */
  async openChoice(label) {
    await this.click('#open');
    await this.click('.choices button', label);
    await this.waitFor(() => !document.querySelector('dialog[open]'));
    await this.settle();
  }

  /** Clicks, and returns the path of a copy of what is then downloaded. */
  async download(selector) {
    await this.click(selector);
    const name = await until('a download', () => {
      const names = readdirSync(this.downloads);
      return names.length === 1 && !/^\.|\.crdownload$/.test(names[0]) && names[0];
    });
    const copy = join(scratch(), name);
    writeFileSync(copy, readFileSync(join(this.downloads, name)));
    rmSync(join(this.downloads, name));
    return copy;
  }

  async screenshot(path) {
    await this.run(() => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    writeFileSync(path, Buffer.from((await this.send('Page.captureScreenshot')).data, 'base64'));
  }
}
