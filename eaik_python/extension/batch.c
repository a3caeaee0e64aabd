/* Many poses, in chunks that threads take in turn. Between chunks the calling thread looks out for Ctrl-C. */
#include "extension.h"

#include <pthread.h>
#include <stdatomic.h>

/* A chunk is a whole number of vectors of poses, so the answers do not depend on how the batch is cut. */
enum { LANES = 8, LARGEST_CHUNK = 64, MOST_HELPERS = 255 };

static const double SECONDS_ALONE = 500e-6; /* a batch that looks shorter does not pay for threads */
static const double SECONDS_PER_CHUNK = 1e-3;

typedef struct {
  const eaik_solver* solver;
  Request request;
  const double* poses;
  size_t count, pose_length;
  const double* seeds;
  size_t seed_length;
  bool has_seed_per_pose;
  double* q;
  size_t share;
  eaik_outcome* outcomes;
  bool may_be_slow;

  atomic_size_t taken;
  atomic_bool is_stopped;
  pthread_mutex_t mutex;
  eaik_status failure;
  size_t failed_pose; /* `count` where no single pose is at fault */
  char message[1024];
} Batch;

/* One thread's stride. Quick poses go in large chunks; slow ones in small, to share them out and to stop soon. */
typedef struct {
  size_t chunk;
  double time; /* when its latest chunk ended */
} Pace;

static void fail(Batch* batch, eaik_status status, size_t pose, const char* message) {
  pthread_mutex_lock(&batch->mutex);
  if (batch->failure == EAIK_OK || pose < batch->failed_pose) {
    batch->failure = status;
    batch->failed_pose = pose;
    (void)snprintf(batch->message, sizeof batch->message, "%s", message);
  }
  pthread_mutex_unlock(&batch->mutex);
  batch->is_stopped = true;
}

/* A batch only marks a bad pose. Solving it alone gives the cause. */
static const char* fault_of(const Batch* batch, const eaik_pose* pose, const double* seed) {
  size_t count = 0;
  eaik_solve(batch->solver, pose, seed, batch->seed_length, batch->request.given, NULL, 0, &count);
  return eaik_last_error();
}

static bool solve_poses(Batch* batch, const eaik_pose* poses, size_t first, size_t count) {
  const double* seed = batch->seeds + (batch->has_seed_per_pose ? first * batch->seed_length : 0);
  const eaik_status status =
      eaik_solve_batch(batch->solver, poses, count, seed, batch->seed_length, batch->request.given,
                       batch->q + first * batch->share, count * batch->share, batch->outcomes + first);
  if (status < 0) {
    fail(batch, status, batch->has_seed_per_pose ? first : batch->count, eaik_last_error());
    return false;
  }
  for (size_t pose = first; pose < first + count; pose++) {
    if (batch->outcomes[pose].status < 0) {
      fail(batch, EAIK_BAD_INPUT, pose, fault_of(batch, &poses[pose - first], seed));
      return false;
    }
    /* What is left in the other rows could pass for a solution. A double with every bit set is a NaN. */
    const size_t used = batch->outcomes[pose].count * batch->request.width;
    memset(batch->q + pose * batch->share + used, 0xFF, (batch->share - used) * sizeof(double));
  }
  return true;
}

/* Returns false when there is no more to do. */
static bool solve_chunk(Batch* batch, Pace* pace) {
  const size_t chunk = batch->may_be_slow ? 1 : pace->chunk;
  const size_t first = batch->is_stopped ? batch->count : atomic_fetch_add(&batch->taken, chunk);
  if (first >= batch->count) {
    return false;
  }
  const size_t count = Py_MIN(chunk, batch->count - first);
  eaik_pose poses[LARGEST_CHUNK];
  for (size_t i = 0; i < count; i++) {
    /* The solves in between make the processor lose track of this stream. */
    const double* ahead = batch->poses + Py_MIN(first + i + count, batch->count - 1) * batch->pose_length;
    __builtin_prefetch(ahead);
    __builtin_prefetch(ahead + batch->pose_length / 2);
    if (!read_target(batch->poses + (first + i) * batch->pose_length, batch->pose_length, &poses[i])) {
      fail(batch, EAIK_BAD_INPUT, first + i, eaik_last_error());
      return false;
    }
  }
  const size_t step = batch->has_seed_per_pose ? 1 : count;
  for (size_t i = 0; i < count; i += step) {
    if (!solve_poses(batch, poses + i, first + i, step)) {
      return false;
    }
  }
  const double time = now();
  *pace = (Pace){time - pace->time < SECONDS_PER_CHUNK ? Py_MIN(2 * chunk, LARGEST_CHUNK) : LANES, time};
  return true;
}

static void* help(void* batch) {
  Pace pace = {LANES, now()};
  while (solve_chunk(batch, &pace)) {
  }
  return NULL;
}

/* The helpers end with the batch, so a later fork leaves none behind. */
static void run(Batch* batch, size_t threads) {
  pthread_t helpers[MOST_HELPERS];
  size_t helper_count = 0;
  size_t wanted = Py_MIN(Py_MIN(threads - 1, batch->count / (batch->may_be_slow ? 2 : 2 * LANES)), MOST_HELPERS);
  const double start = now();
  Watch watch = release_gil();
  Pace pace = {LANES, start};
  while (solve_chunk(batch, &pace) && !batch->request.has_raised) {
    const bool is_long = (pace.time - start) * (double)batch->count > SECONDS_ALONE * (double)batch->taken;
    for (; wanted > 0 && is_long; wanted--) {
      helper_count += pthread_create(&helpers[helper_count], NULL, help, batch) == 0;
    }
    if (is_interrupted(&watch, pace.time)) {
      batch->is_stopped = true;
    }
  }
  for (size_t i = 0; i < helper_count; i++) {
    pthread_join(helpers[i], NULL);
  }
  PyEval_RestoreThread(watch.thread);
}

static bool lay_out(Batch* batch, const Py_buffer* poses, const Py_buffer* seeds, Py_buffer* q, Py_buffer* outcomes) {
  batch->poses = poses->buf;
  batch->seeds = seeds->buf;
  batch->q = q->buf;
  batch->outcomes = outcomes->buf;
  batch->count = outcomes->len / sizeof(eaik_outcome);
  if (batch->count == 0) {
    return false;
  }
  batch->pose_length = poses->len / sizeof(double) / batch->count;
  batch->share = q->len / sizeof(double) / batch->count;
  batch->seed_length = seeds->len > 0 ? batch->request.width : 0;
  batch->has_seed_per_pose = (size_t)seeds->len > batch->seed_length * sizeof(double);
  batch->may_be_slow = batch->request.options.accept || batch->request.options.timeout > 0;
  return has_size(seeds->len, (batch->has_seed_per_pose ? batch->count : 1) * batch->seed_length * sizeof(double));
}

static PyObject* solve_batch(PyObject* Py_UNUSED(module), PyObject* args) {
  Batch batch = {.mutex = PTHREAD_MUTEX_INITIALIZER};
  Py_buffer poses;
  Py_buffer seeds;
  Py_buffer q;
  Py_buffer outcomes;
  PyObject* options = NULL;
  Py_ssize_t threads = 1;
  if (!PyArg_ParseTuple(args, "O&y*y*Ow*w*n", to_solver, &batch.solver, &poses, &seeds, &options, &q, &outcomes,
                        &threads)) {
    return NULL;
  }
  if (read_request(options, batch.solver, &batch.request) && lay_out(&batch, &poses, &seeds, &q, &outcomes)) {
    /* A callback's exception belongs to the calling thread. */
    run(&batch, batch.request.options.accept ? 1 : Py_MAX(threads, 1));
  }
  PyBuffer_Release(&poses);
  PyBuffer_Release(&seeds);
  PyBuffer_Release(&q);
  PyBuffer_Release(&outcomes);
  if (PyErr_Occurred()) {
    return NULL;
  }
  if (batch.failure != EAIK_OK) {
    return batch.failed_pose < batch.count ? raise_at(batch.failure, "pose", batch.failed_pose, batch.message)
                                           : raise_error(batch.failure, batch.message);
  }
  Py_RETURN_NONE;
}

PyMethodDef batch_functions[] = {{"solve_batch", solve_batch, METH_VARARGS, NULL}, {0}};
