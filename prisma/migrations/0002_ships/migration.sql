-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "DataTable" ADD VALUE 'SERVICES';
ALTER TYPE "DataTable" ADD VALUE 'SAILINGS';

-- AlterTable
ALTER TABLE "Lane" ADD COLUMN     "capacity" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "Service" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT,
    "everyDays" DOUBLE PRECISION,
    "roundTripDays" DOUBLE PRECISION,
    "dayZero" DATE,
    "slots" DOUBLE PRECISION,
    "currency" TEXT,
    "liftsByTeu" BOOLEAN NOT NULL,
    "calls" JSONB NOT NULL,

    CONSTRAINT "Service_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Sailing" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "serviceId" TEXT NOT NULL,
    "vessel" TEXT,
    "imo" TEXT,
    "voyage" TEXT,
    "blank" BOOLEAN NOT NULL,
    "slots" DOUBLE PRECISION,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE NOT NULL,
    "calls" JSONB NOT NULL,

    CONSTRAINT "Sailing_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Service_workspaceId_key_key" ON "Service"("workspaceId", "key");

-- CreateIndex
CREATE INDEX "Sailing_serviceId_endsOn_idx" ON "Sailing"("serviceId", "endsOn");

-- CreateIndex
CREATE INDEX "Sailing_workspaceId_idx" ON "Sailing"("workspaceId");

-- AddForeignKey
ALTER TABLE "Service" ADD CONSTRAINT "Service_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sailing" ADD CONSTRAINT "Sailing_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sailing" ADD CONSTRAINT "Sailing_serviceId_fkey" FOREIGN KEY ("serviceId") REFERENCES "Service"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
