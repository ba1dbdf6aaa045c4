import { loadCaptchaOnFocus } from './forms/captcha.js';
import { guessTimeZone } from './forms/time-zone.js';

document.querySelectorAll<HTMLElement>('[data-captcha]').forEach(loadCaptchaOnFocus);
document.querySelectorAll<HTMLFormElement>('[data-guess-time-zone]').forEach(guessTimeZone);
