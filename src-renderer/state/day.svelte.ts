import { today } from '../../src-shared/model/dates.ts';

const CHECK_MS = 60_000;

/** Today's date, for a window that stays open overnight. */
class Day {
  date = $state(today());

  constructor() {
    const check = () => (this.date = today());
    setInterval(check, CHECK_MS);
    window.addEventListener('focus', check);
  }
}

export const day = new Day();
