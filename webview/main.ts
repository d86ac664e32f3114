import { h, render } from 'preact';
import './styles/index.css';
import { listen } from './host';
import { Page } from './page';

listen((message, key) => render(h(Page, { message, key }), document.querySelector('main')!));
