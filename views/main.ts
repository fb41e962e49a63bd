import './theme.css';
import type { ViewName } from '../protocol/views/messages';
import { type PageData, pageDataId } from '../protocol/views/page';
import { startPanel } from './panel/panel';
import { startPage } from './report/page';

const pageData = document.getElementById(pageDataId)?.textContent;
if (pageData) startPage(JSON.parse(pageData) as PageData);
else startPanel(document.body.dataset.view as ViewName);
