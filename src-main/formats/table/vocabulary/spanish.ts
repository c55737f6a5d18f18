import type { Language } from './language.ts';

export const SPANISH: Language = {
  locale: 'es',
  headers: {
    id: 'clave de incidencia, número, código, identificador, nro',
    'other-id': 'id de la incidencia',
    wbs: 'edt, número de esquema, estructura de desglose del trabajo',
    name:
      'nombre, nombre de tarea, nombre de la tarea, tarea, tareas, actividad, actividades, resumen, asunto, ' +
      'título, descripción del hito, entregable, descripción?',
    level: 'nivel de esquema, nivel',
    estimate:
      'duración, más probable, días hábiles, días laborables, días, horas, semanas, meses, estimación, ' +
      'estimación original, tiempo estimado, esfuerzo, número de días, tiempo?, trabajo?',
    optimistic: 'optimista, tiempo optimista',
    pessimistic: 'pesimista, tiempo pesimista',
    sd: 'desviación estándar, desviación típica',
    points: 'puntos de historia',
    milestone: 'hito',
    predecessors:
      'predecesoras, predecesora, predecesores, predecesor, precedentes, precedencia, depende de, ' +
      'dependencias, dependencia, peticiones relacionadas',
    successors: 'sucesoras',
    resources:
      'recursos, nombres de los recursos, nombres de recursos, recurso, persona asignada, asignado a, ' +
      'asignado, responsable, responsables, encargado, propietario, equipo?, asignación, quién',
    start: 'comienzo, inicio, fecha inicial, desde?, fecha?',
    finish: 'fin, final, finalización, término, vencimiento, fecha límite, entrega?, hasta?',
    parent: 'tarea padre, principal, clave principal',
    status: 'estado, resolución, categoría de estado',
    percent:
      '% completado, % realizado, progreso, avance, % avance, porcentaje completado, ' +
      'completado, pct de tarea completada',
    'actual-start': 'comienzo real, inicio real',
    'actual-finish': 'fin real, resuelta, cerrada',
    remaining: 'duración restante, estimación restante, días restantes',
    notes: 'notas, descripción, comentarios, observaciones',
  },
  people: {
    name: 'nombre, persona, recurso',
    capacity: 'capacidad',
    roles: 'rol, habilidades',
    days: 'días, días laborables',
    focus: 'dedicación, disponibilidad',
    from: 'desde, inicio',
    until: 'hasta',
    leave: 'vacaciones, ausencias',
  },
  units: {
    seconds: 'segundos',
    minutes: 'minuto, minutos',
    hours: 'hora, horas',
    days: 'día, días, días hábiles',
    weeks: 'semana, semanas',
    months: 'mes, meses',
  },
  linkTypes: { FS: 'FC', SS: 'CC', SF: 'CF' },
  words: {
    filler: 'de, la, del, los, en, fecha, estimada, estimado, prevista, previsto, planificada, tarea, actividad',
    other: 'real, costo, coste, creada, actualizada, proyecto, holgura, restante, restantes, actual, transcurridos',
    subtask: 'subtarea, subtareas, subactividad',
    phase: 'fase, etapa, hito, categoría, módulo',
    calendarDays: 'días naturales, días calendario, días corridos',
    issueKey: 'clave de incidencia',
    trackerEstimate: 'estimación original, estimación restante, tiempo estimado',
    follows: 'posterior a, bloqueado por',
    precedes: 'anterior a, bloquea a',
    and: 'y',
    yes: 'sí, verdadero',
    nobody: 'nadie, sin asignar, no asignado, ninguno, ninguna, por definir, nombre',
    everyone: 'todos, todo el equipo',
    waiting: 'por hacer, tareas por hacer, pendiente, nueva, no iniciado, sin empezar',
    started: 'en curso, en progreso, en proceso, iniciado, reabierto, reabierta',
    paused: 'en pausa, pausado, pausada, en espera, bloqueado, bloqueada, suspendido, suspendida',
    done: 'hecho, listo, finalizada, finalizado, terminado, terminada, completado, completada, resuelta, cerrada',
    cancelled: 'cancelado, cancelada, rechazada, descartada',
    total: 'totales, suma',
    instruction:
      'inserte nuevas filas, inserte las nuevas filas, insertar nuevas filas, inserta nuevas filas, ' +
      'para agregar más datos',
  },
};
