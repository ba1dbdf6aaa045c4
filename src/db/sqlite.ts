import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import {
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
} from 'kysely';
import { LRUCache } from 'lru-cache';
import { errorCode } from '../failure.js';

const LOCK_WAIT_MS = 5000;
const LOCK_RETRY_MS = 10;

/**
 * Kysely's own SQLite driver has one connection, defers BEGIN and prepares each statement anew.
 * This one reads on a second connection, so readers never queue behind a transaction, and waits
 * for another process's lock without blocking the event loop.
 */
export function sqliteDialect(file: string): Dialect {
  return {
    createDriver: () => sqliteDriver(file),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}

function sqliteDriver(file: string): Driver {
  const writer = new Handle(file);
  const reader = new Handle(file);
  writer.sqlite.pragma('busy_timeout = 0');
  const transactions = new Map<DatabaseConnection, () => void>();
  let queue = Promise.resolve();

  /** Resolves, once no one else here is writing, with the function that ends the turn. */
  function takeTurn(): Promise<() => void> {
    return new Promise((begin) => {
      queue = queue.then(() => new Promise((end) => begin(end)));
    });
  }

  function connect(): DatabaseConnection {
    const connection: DatabaseConnection = {
      async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
        if (transactions.has(connection)) return writer.run(query);
        if (query.query.kind === 'SelectQueryNode') return reader.run(query);
        const endTurn = await takeTurn();
        return whenUnlocked(() => writer.run<R>(query)).finally(endTurn);
      },
      streamQuery() {
        throw new Error('Streaming is not supported; read in batches.');
      },
    };
    return connection;
  }

  function finish(statement: 'commit' | 'rollback'): Promise<void> {
    // SQLite rolls back by itself on a full disk, and a second rollback would hide that cause.
    if (statement === 'commit' || writer.sqlite.inTransaction) writer.sqlite.exec(statement);
    return Promise.resolve();
  }

  return {
    init: () => Promise.resolve(),
    acquireConnection: () => Promise.resolve(connect()),
    async beginTransaction(connection) {
      transactions.set(connection, await takeTurn());
      await whenUnlocked(() => writer.sqlite.exec('begin immediate'));
    },
    commitTransaction: () => finish('commit'),
    rollbackTransaction: () => finish('rollback'),
    releaseConnection(connection) {
      transactions.get(connection)?.();
      transactions.delete(connection);
      return Promise.resolve();
    },
    async destroy() {
      const endTurn = await takeTurn();
      reader.sqlite.close();
      writer.sqlite.close();
      endTurn();
    },
  };
}

async function whenUnlocked<T>(work: () => T): Promise<T> {
  for (let waited = 0; ; waited += LOCK_RETRY_MS) {
    try {
      return work();
    } catch (error) {
      if (!errorCode(error).startsWith('SQLITE_BUSY') || waited >= LOCK_WAIT_MS) throw error;
      await sleep(LOCK_RETRY_MS);
    }
  }
}

class Handle {
  readonly sqlite: Sqlite.Database;
  private readonly statements = new LRUCache<string, Sqlite.Statement>({
    max: 300,
    memoMethod: (sql) => this.sqlite.prepare(sql),
  });

  constructor(file: string) {
    this.sqlite = new Sqlite(file, { timeout: LOCK_WAIT_MS });
    this.sqlite.pragma('journal_mode = WAL');
    this.sqlite.pragma('synchronous = FULL');
    this.sqlite.pragma('foreign_keys = ON');
    this.sqlite.pragma('temp_store = MEMORY');
    this.sqlite.pragma('cache_size = -8000');
    // SQLite's own knows only ASCII.
    this.sqlite.function('lower', { deterministic: true }, (text) => String(text).toLowerCase());
    // What is erased on someone's request must not linger in free pages.
    this.sqlite.pragma('secure_delete = ON');
  }

  run<R>({ sql, parameters }: CompiledQuery): QueryResult<R> {
    const statement = this.statements.memo(sql);
    if (statement.reader) return { rows: statement.all(parameters) as R[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }
}
