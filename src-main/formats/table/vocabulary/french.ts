import type { Language } from './language.ts';

export const FRENCH: Language = {
  locale: 'fr',
  headers: {
    id: 'clé de ticket, clé du ticket, numéro, identifiant',
    'other-id': 'id de ticket, id du ticket',
    wbs: 'numéro hiérarchique',
    name:
      'nom, nom de la tâche, tâche, tâches, activité, activités, résumé, sujet, titre, intitulé, libellé, ' +
      'désignation, description du jalon, étape?, étapes?',
    level: 'niveau hiérarchique, niveau',
    estimate:
      'durée, probable, plus probable, jours ouvrés, jours, heures, semaines, charge, temps estimé, ' +
      "estimation originale, estimation d'origine, nombre de jours, nb jours, temps?, travail?, nombre heures",
    optimistic: 'optimiste',
    pessimistic: 'pessimiste',
    sd: 'écart type',
    milestone: 'jalon',
    predecessors:
      'prédécesseurs, prédécesseur, antécédents, antériorités, tâches antérieures, dépend de, dépendances, ' +
      'demandes liées',
    successors: 'successeurs',
    resources:
      'ressources, noms ressources, responsable, responsables, assigné à, attribué à, attribuée à, affecté à, ' +
      'personne assignée, qui, propriétaire, équipe?',
    start: 'début, démarrage',
    finish: 'fin, échéance, date limite',
    parent: 'tâche parente',
    status: 'statut, état, résolution, catégorie état, catégorie d état',
    percent: '% achevé, % réalisé, avancement, progression',
    'actual-start': 'début réel',
    'actual-finish': 'fin réelle, résolu, fermé',
    remaining: 'durée restante, reste à faire, estimation restante, jours restants, temps restant estimé',
    notes: 'remarques, commentaires, commentaire',
  },
  people: {
    name: 'nom, personne, nom de la ressource',
    capacity: 'capacité',
    roles: 'compétences, fonction',
    days: 'jours, jours travaillés',
    focus: 'disponibilité',
    from: 'du, début, arrivée',
    until: "au, jusqu'au, fin, départ",
    leave: 'congés, congé, vacances',
  },
  units: {
    seconds: 'secondes',
    minutes: 'mn',
    hours: 'heure, heures',
    days: 'j, jr, jrs, jour, jours, jours ouvrés, jh',
    weeks: 'sem, sm, semaine, semaines',
    months: 'mois',
  },
  linkTypes: { FS: 'FD', SS: 'DD', SF: 'DF' },
  words: {
    filler: 'de, la, du, des, en, d, prévu, prévue, estimée, tâche',
    other: 'réel, réelle, coût, projet, marge, tôt, tard, création, restant, restants, restante',
    subtask: 'sous-tâche, sous-tâches',
    phase: 'étape, lot, jalon, partie, catégorie',
    calendarDays: 'jours calendaires',
    issueKey: 'clé de ticket, clé du ticket',
    trackerEstimate:
      "estimation originale, estimation d'origine, estimation restante, temps estimé, " + 'temps restant estimé',
    follows: 'suit, bloqué par',
    precedes: 'précède, bloque',
    and: 'et',
    yes: 'oui, vrai',
    nobody: 'personne, non assigné, non attribué, aucun, aucune, à définir, nom',
    everyone: "tous, tout le monde, toute l'équipe",
    waiting: 'à faire, nouveau, non commencé, en attente, non',
    started: 'en cours, commencé, rouvert, rouverte, réouvert',
    paused: 'en pause, bloqué, bloquée, suspendu, suspendue',
    done: 'terminé, terminée, terminé(e), fait, fini, achevé, résolu, fermé',
    cancelled: 'annulé, annulée, rejeté, abandonné',
    total: 'totaux, sous-total, somme',
    instruction:
      'insérez de nouvelles lignes, insérer de nouvelles lignes, insérez les nouvelles lignes, ' +
      'pour ajouter des données',
  },
};
