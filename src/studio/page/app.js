// Puts the page together.
import {setUpAdvice} from './advice.js';
import {setUpAnalysis} from './analysis.js';
import {call} from './api.js';
import {restoreOrBegin, setUpDocuments} from './documents.js';
import {byId, reporting} from './dom.js';
import {setUpExportDialog} from './export-dialog.js';
import {setUpFinish} from './finish.js';
import {setUpHover} from './hover.js';
import {setUpLab} from './lab.js';
import {setUpMinimap} from './minimap.js';
import {setUpOpenDialog} from './open-dialog.js';
import {setUpPalette} from './palette.js';
import {setUpPlay} from './play.js';
import {setUpPlays} from './plays.js';
import {setUpResizeDialog} from './resize-dialog.js';
import {refreshRules, setUpRules} from './rules.js';
import {setUpScreen} from './screen.js';
import {setUpShortcuts} from './shortcuts.js';
import {state} from './store.js';
import {setUpSuggestions} from './suggestions.js';
import {setUpTools} from './tools.js';

function setUpPanels() {
  const tabs = [...byId('tabs').querySelectorAll('button')];
  for (const tab of tabs) {
    tab.onclick = () => {
      for (const other of tabs) {
        other.setAttribute('aria-selected', String(other === tab));
        byId(other.value).hidden = other !== tab;
      }
      document.body.dataset.tab = tab.value;
      refreshRules();
    };
  }
  for (const dialog of document.querySelectorAll('dialog')) {
    for (const button of dialog.querySelectorAll('.close')) button.addEventListener('click', () => dialog.close());
  }
}

async function launch() {
  const {document: opened, ...catalogue} = await call('start');
  Object.assign(state, {catalogue, moves: catalogue.moves});
  for (const setUp of [
    setUpPlay,
    setUpScreen,
    setUpDocuments,
    setUpAnalysis,
    setUpAdvice,
    setUpPalette,
    setUpTools,
    setUpHover,
    setUpMinimap,
    setUpFinish,
    setUpSuggestions,
    setUpRules,
    setUpLab,
    setUpOpenDialog,
    setUpExportDialog,
    setUpResizeDialog,
    setUpShortcuts,
    setUpPanels,
  ])
    setUp();
  await setUpPlays();
  await restoreOrBegin(opened);
  document.body.classList.remove('loading');
}

reporting(launch)();
