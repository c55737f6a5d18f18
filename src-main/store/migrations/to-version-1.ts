export const toVersion1 = `
  CREATE TABLE projects (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    revision INTEGER NOT NULL DEFAULT 1,
    state TEXT NOT NULL DEFAULT 'active',
    name TEXT NOT NULL,
    start_date TEXT NOT NULL,
    deadline TEXT,
    workdays TEXT NOT NULL, -- seven digits, Monday first
    minutes_per_day INTEGER NOT NULL,
    settings TEXT NOT NULL -- JSON, so that a new setting needs only a default
  ) STRICT;

  CREATE TABLE holidays (
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    position INTEGER NOT NULL,
    date TEXT NOT NULL,
    name TEXT NOT NULL,
    yearly INTEGER NOT NULL,
    PRIMARY KEY (project_id, position)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE resources (
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    id TEXT NOT NULL,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    capacity REAL NOT NULL,
    PRIMARY KEY (project_id, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE leave (
    project_id INTEGER NOT NULL,
    resource_id TEXT NOT NULL,
    position INTEGER NOT NULL,
    first_day TEXT NOT NULL,
    last_day TEXT NOT NULL,
    PRIMARY KEY (project_id, resource_id, position),
    FOREIGN KEY (project_id, resource_id) REFERENCES resources ON DELETE CASCADE
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE tasks (
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    id TEXT NOT NULL,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    level INTEGER NOT NULL,
    estimate INTEGER NOT NULL,
    estimate_assumed INTEGER NOT NULL,
    uncertainty TEXT NOT NULL,
    uncertainty_minutes INTEGER,
    uncertainty_level TEXT,
    not_before TEXT,
    notes TEXT NOT NULL,
    PRIMARY KEY (project_id, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE links (
    project_id INTEGER NOT NULL,
    task_id TEXT NOT NULL,
    position INTEGER NOT NULL,
    predecessor_id TEXT NOT NULL,
    type TEXT NOT NULL,
    lag INTEGER NOT NULL,
    PRIMARY KEY (project_id, task_id, position),
    FOREIGN KEY (project_id, task_id) REFERENCES tasks ON DELETE CASCADE,
    FOREIGN KEY (project_id, predecessor_id) REFERENCES tasks DEFERRABLE INITIALLY DEFERRED
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX links_by_predecessor ON links (project_id, predecessor_id);

  CREATE TABLE assignments (
    project_id INTEGER NOT NULL,
    task_id TEXT NOT NULL,
    position INTEGER NOT NULL,
    resource_id TEXT NOT NULL,
    units REAL NOT NULL,
    PRIMARY KEY (project_id, task_id, position),
    FOREIGN KEY (project_id, task_id) REFERENCES tasks ON DELETE CASCADE,
    FOREIGN KEY (project_id, resource_id) REFERENCES resources DEFERRABLE INITIALLY DEFERRED
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX assignments_by_resource ON assignments (project_id, resource_id);

  CREATE TABLE activity_list (
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    id TEXT NOT NULL,
    position INTEGER NOT NULL,
    PRIMARY KEY (project_id, id),
    FOREIGN KEY (project_id, id) REFERENCES tasks DEFERRABLE INITIALLY DEFERRED
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE tracking (
    project_id INTEGER PRIMARY KEY REFERENCES projects ON DELETE CASCADE,
    zones TEXT NOT NULL
  ) STRICT;

  CREATE TABLE baselines (
    project_id INTEGER NOT NULL REFERENCES tracking ON DELETE CASCADE,
    position INTEGER NOT NULL,
    committed_on TEXT NOT NULL,
    as_of TEXT,
    promise_date TEXT NOT NULL,
    scope TEXT NOT NULL,
    plan TEXT NOT NULL,
    PRIMARY KEY (project_id, position)
  ) STRICT;

  CREATE TABLE statuses (
    project_id INTEGER NOT NULL REFERENCES tracking ON DELETE CASCADE,
    date TEXT NOT NULL,
    scope TEXT NOT NULL,
    PRIMARY KEY (project_id, date)
  ) STRICT;

  CREATE TABLE reports (
    project_id INTEGER NOT NULL,
    date TEXT NOT NULL,
    position INTEGER NOT NULL,
    task_id TEXT NOT NULL, -- no foreign key: the task may have been dropped since
    started TEXT NOT NULL,
    finished TEXT,
    remaining INTEGER NOT NULL,
    PRIMARY KEY (project_id, date, position),
    FOREIGN KEY (project_id, date) REFERENCES statuses ON DELETE CASCADE
  ) STRICT, WITHOUT ROWID;
`;
