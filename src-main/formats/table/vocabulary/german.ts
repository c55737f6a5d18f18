import type { Language } from './language.ts';

export const GERMAN: Language = {
  locale: 'de',
  headers: {
    id: 'vorgangsschlüssel, nr, nummer, lfd nr, vorgangsnummer, kennung, pos?',
    'other-id': 'vorgangs-id',
    wbs: 'psp-code, psp, gliederungsnummer',
    name:
      'vorgangsname, vorgang, aufgabe, aufgaben, aufgabenname, zusammenfassung, arbeitspaket, arbeitspakete, ' +
      'tätigkeit, tätigkeiten, aktivität, aktivitäten, bezeichnung, titel, thema, arbeitsschritt, ' +
      'meilensteinbeschreibung, was?, beschreibung?',
    level: 'gliederungsebene, ebene',
    estimate:
      'dauer, wahrscheinlich, realistisch, arbeitstage, tage, stunden, wochen, aufwand, geschätzter aufwand, ' +
      'ursprüngliche schätzung, schätzung, anzahl tage, kalendertage, zeitaufwand, soll?, zeit?, arbeit?',
    optimistic: 'optimistisch',
    pessimistic: 'pessimistisch',
    sd: 'standardabweichung',
    milestone: 'meilenstein',
    predecessors: 'vorgänger, abhängig von, abhängigkeiten, abhängigkeit, zugehörige tickets',
    successors: 'nachfolger',
    resources:
      'ressourcennamen, ressourcen, ressource, ressourcenamen, zugewiesen an, zugewiesene person, bearbeiter, ' +
      'verantwortlich, verantwortlicher, verantwortung, zuständig, zuständigkeit, mitarbeiter, wer',
    start: 'anfang, beginn, startdatum, anfangsdatum, starttermin, von?, datum?, zeitraum?',
    finish: 'ende, enddatum, endtermin, abgabedatum, fälligkeitsdatum, fällig, bis?',
    on: 'fester termin',
    deadline: 'frist, stichtag',
    parent: 'übergeordnetes ticket, übergeordnet, übergeordneter vorgang',
    status: 'lösung, zustand, erledigt',
    percent: '% abgeschlossen, % erledigt, fortschritt, erledigt',
    'actual-start': 'aktueller anfang, ist-anfang, ist-start, tatsächlicher start',
    'actual-finish': 'aktuelles ende, ist-ende, tatsächliches ende, geschlossen am, erledigt',
    remaining:
      'verbleibende dauer, restaufwand, verbleibende schätzung, ' +
      'restschätzung, geschätzter verbleibender aufwand, restdauer',
    notes: 'notizen, beschreibung, bemerkung, bemerkungen, kommentar',
  },
  people: {
    name: 'mitarbeiter, ressourcenname, ressource',
    capacity: 'kapazität, max einheiten, anzahl',
    roles: 'rollen, rolle, funktion, gruppe',
    days: 'tage, arbeitstage, wochentage',
    focus: 'fokus, verfügbarkeit',
    from: 'von, ab, verfügbar ab, eintritt',
    until: 'bis, verfügbar bis, austritt',
    leave: 'urlaub, abwesenheit, abwesenheiten',
  },
  units: {
    seconds: 'sek, sekunden',
    minutes: 'minuten',
    hours: 'std, stunde, stunden',
    days: 't, tag, tage, tagen, arbeitstag, arbeitstage, arbeitstagen, pt, personentage',
    weeks: 'wo, woche, wochen, kw',
    months: 'monat, monate, monaten',
  },
  linkTypes: { FS: 'EA', SS: 'AA', FF: 'EE', SF: 'AE' },
  words: {
    filler: 'geplant, geplante, geplanter, geplantes, geschätzte, soll, datum, der, des',
    other:
      'ist, tatsächlich, tatsächliche, kosten, erstellt, aktualisiert, projekt, puffer, frühester, spätester, verbleibend, verbleibende, rest',
    subtask: 'teilaufgabe, unteraufgabe, unteraktivität',
    phase: 'abschnitt, meilenstein, projektphase, kategorie',
    calendarDays: 'kalendertage, kalendertagen',
    issueKey: 'vorgangsschlüssel',
    trackerEstimate:
      'ursprüngliche schätzung, verbleibende schätzung, geschätzter aufwand, ' +
      'restschätzung, geschätzter verbleibender aufwand',
    follows: 'nachfolger von, blockiert durch',
    precedes: 'vorgänger von, blockiert',
    and: 'und',
    yes: 'ja, wahr',
    nobody: 'niemand, nicht zugewiesen, offen, keiner, n.n.',
    everyone: 'alle, gemeinsam',
    waiting: 'offen, neu, zu erledigen, nicht begonnen, geplant, nein',
    started: 'in bearbeitung, in arbeit, begonnen, läuft, erneut geöffnet, wiedereröffnet',
    paused: 'pausiert, angehalten, blockiert, zurückgestellt, ausgesetzt, unterbrochen',
    done: 'erledigt, fertig, abgeschlossen, gelöst, geschlossen',
    cancelled: 'abgebrochen, abgewiesen, storniert, verworfen',
    total: 'summe, gesamt, gesamtsumme, insgesamt, zwischensumme',
    instruction: 'neue zeilen, fügen sie neue zeilen, dies ist eine leere zeile',
  },
};
