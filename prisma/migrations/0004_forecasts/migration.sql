-- CreateEnum
CREATE TYPE "ScenarioPolicy" AS ENUM ('THRESHOLD', 'LOOK_AHEAD');

-- AlterEnum
ALTER TYPE "DataTable" ADD VALUE 'FORECAST';

-- AlterTable
ALTER TABLE "Approval" ADD COLUMN     "safetyStock" JSON;

-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "forwardBookings" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "policy" "ScenarioPolicy" NOT NULL DEFAULT 'THRESHOLD';

-- CreateTable
CREATE TABLE "ForecastOverride" (
    "id" TEXT NOT NULL,
    "sequence" SERIAL NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "figureCount" INTEGER NOT NULL,
    "firstWeek" DATE NOT NULL,
    "lastWeek" DATE NOT NULL,
    "importId" TEXT,
    "createdById" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "undoneById" TEXT,
    "undoneAt" TIMESTAMPTZ(3),

    CONSTRAINT "ForecastOverride_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ForecastChanges" (
    "overrideId" TEXT NOT NULL,
    "json" TEXT NOT NULL,

    CONSTRAINT "ForecastChanges_pkey" PRIMARY KEY ("overrideId")
);

-- CreateTable
CREATE TABLE "PastForecast" (
    "workspaceId" TEXT NOT NULL,
    "week" DATE NOT NULL,
    "exports" TEXT NOT NULL,

    CONSTRAINT "PastForecast_pkey" PRIMARY KEY ("workspaceId","week")
);

-- CreateIndex
CREATE UNIQUE INDEX "ForecastOverride_importId_key" ON "ForecastOverride"("importId");

-- CreateIndex
CREATE INDEX "ForecastOverride_workspaceId_sequence_idx" ON "ForecastOverride"("workspaceId", "sequence");

-- AddForeignKey
ALTER TABLE "ForecastOverride" ADD CONSTRAINT "ForecastOverride_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ForecastOverride" ADD CONSTRAINT "ForecastOverride_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ForecastOverride" ADD CONSTRAINT "ForecastOverride_createdById_fkey" FOREIGN KEY ("createdById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ForecastOverride" ADD CONSTRAINT "ForecastOverride_undoneById_fkey" FOREIGN KEY ("undoneById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ForecastChanges" ADD CONSTRAINT "ForecastChanges_overrideId_fkey" FOREIGN KEY ("overrideId") REFERENCES "ForecastOverride"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PastForecast" ADD CONSTRAINT "PastForecast_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;
