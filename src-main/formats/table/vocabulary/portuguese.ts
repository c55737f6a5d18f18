import type { Language } from './language.ts';

export const PORTUGUESE: Language = {
  locale: 'pt',
  headers: {
    id: 'chave da item, chave do item, chave da pendência',
    'other-id': 'id da item, id do item',
    wbs: 'eap, número da estrutura de tópicos',
    name:
      'nome, nome da tarefa, tarefa, tarefas, atividade, atividades, resumo, descrição do marco, descrição?, ' +
      'etapa?, etapas?',
    level: 'nível da estrutura de tópicos',
    estimate:
      'duração, mais provável, dias úteis, estimativa, estimativa original, tempo estimado, esforço, tempo?, ' +
      'prazo?, trabalho?',
    optimistic: 'otimista',
    pessimistic: 'pessimista',
    sd: 'desvio padrão',
    milestone: 'marco',
    predecessors: 'predecessoras, predecessores, predecessora, antecessoras, tarefas relacionadas',
    successors: 'sucessoras, sucessores',
    resources:
      'nomes dos recursos, nome dos recursos, responsável, responsáveis, atribuído para, atribuído a, quem, proprietário, equipe?',
    start: 'começo, data inicial, data?',
    finish: 'término, fim, data final, data prevista, data limite, conclusão, prazo?',
    parent: 'tarefa mãe, pai',
    status: 'situação, resolução',
    percent: '% concluída, % concluído, % completo, % terminado, progresso, andamento, conclusão',
    'actual-finish': 'término real, fim real, concluído, resolvido',
    remaining: 'duração restante, estimativa restante',
    notes: 'anotações, descrição, observações',
  },
  units: {
    seconds: 'seg',
    minutes: 'minuto',
    hours: 'hora',
    days: 'dia, dia útil, dias úteis',
    weeks: 'sems',
    months: 'mês',
  },
  linkTypes: { FS: 'TI', SS: 'II', FF: 'TT', SF: 'IT' },
  words: {
    filler: 'da, do, dos, em, data, planejado, planejada, tarefa, atividade',
    other: 'custo, criado, atualizado, projeto, folga, atual',
    subtask: 'subtarefa, subtarefas',
    phase: 'marco',
    calendarDays: 'dias corridos, dias de calendário',
    issueKey: 'chave da item, chave do item, chave da pendência',
    trackerEstimate: 'estimativa original, estimativa restante, tempo estimado',
    follows: 'segue',
    precedes: 'bloqueia',
    and: 'e',
    yes: 'sim, verdadeiro',
    nobody: 'ninguém, não atribuído, sem responsável, nenhum, nenhuma, a definir, nome',
    everyone: 'todas, toda a equipe',
    waiting: 'a fazer, pendente, não iniciado, nova, não, não iniciada',
    started: 'em andamento, em execução, fazendo',
    done: 'concluído, concluída, feito, resolvida, fechada',
    cancelled: 'rejeitada',
    total: 'totais, soma',
    instruction: 'insira novas linhas, inserir novas linhas, para adicionar mais dados',
  },
};
